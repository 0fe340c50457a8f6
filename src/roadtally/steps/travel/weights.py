"""The weights of every set of days, and the steps of their raking, as a table."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from roadtally.kernels.arrays import Floats
from roadtally.kernels.travel.levels import weigh_levels
from roadtally.kernels.travel.trimming import MILD_IQR_MULTIPLE, ROUNDING, upper_fences
from roadtally.kernels.travel.weighting import Weighted
from roadtally.settings import Settings
from roadtally.steps.tables import table_with
from roadtally.steps.travel.plan import Plan, plan_day_set, plan_day_sets
from roadtally.steps.travel.survey import Survey

_STEP = pa.struct({"stage": pa.string(), "step": pa.int32(), "worst_miss": pa.float64()})
_WEIGHTS = pa.schema(
    {"level": pa.string(), "days": pa.int32(), "record_no": pa.int32()}
    | {"household_no": pa.int32()}
    | dict.fromkeys(["raked_weight", "weight", "weight_without_zero_trip"], pa.float64())
    | dict.fromkeys(["untrimmed_weight", "cap", "cap_factor"], pa.float64())
    | dict.fromkeys(["is_over_cap", "is_capped", "is_mild_outlier", "has_own_cap"], pa.bool_())
    | {"is_at_floor": pa.bool_(), "steps": pa.list_(_STEP)}
)


def weights_table(survey: Survey, settings: Settings) -> pa.Table:
    tables = [_WEIGHTS.empty_table()]
    for plan in plan_day_sets(survey, settings):
        plain, untrimmed = _without_zero_trip_margins(survey, plan, settings), _untrimmed(plan)
        for level, fit in weigh_levels(plan.scheme, plan.start).items():
            records = plan.records[level]
            columns = {
                "record_no": records,
                "household_no": records
                if level == "household"
                else survey.person_households[records],
                "level": level,
                "days": plan.days,
                "raked_weight": fit.raked,
                "weight": fit.final,
                "weight_without_zero_trip": plain.get(level),
                "untrimmed_weight": untrimmed.get(level, fit.final),
                "steps": _steps(fit),
            }
            tables.append(table_with(_WEIGHTS, **columns, **_limits(plan, level, fit)))
    return pa.concat_tables(tables)


def _steps(fit: Weighted) -> pa.Array:
    """The worst miss after each step of the raking. It stands on the first record's row alone."""
    steps = [
        {"stage": stage, "step": step, "worst_miss": miss}
        for stage, misses in fit.misses.items()
        for step, miss in enumerate(misses)
    ]
    kind = pa.list_(_STEP)
    return pa.concat_arrays([pa.array([steps], kind), pa.nulls(len(fit.final) - 1, kind)])


def _finals(plan: Plan) -> dict[str, Floats]:
    return {level: fit.final for level, fit in weigh_levels(plan.scheme, plan.start).items()}


def _untrimmed(plan: Plan) -> dict[str, Floats]:
    if not any(units.trimming for units in plan.scheme.units.values()):
        return {}
    units = {level: replace(one, trimming=None) for level, one in plan.scheme.units.items()}
    return _finals(replace(plan, scheme=replace(plan.scheme, units=units)))


def _without_zero_trip_margins(survey: Survey, plan: Plan, settings: Settings) -> dict[str, Floats]:
    names = settings.zero_trip_margins
    names = survey.preset["zero_trip_margins"] if names is None else names
    if "person" not in plan.records or all(
        ("person", one) not in survey.categories for one in names
    ):
        return {}
    return _finals(plan_day_set(survey, plan.days, settings, without=names))


def _limits(plan: Plan, level: str, fit: Weighted) -> dict[str, object]:
    """What trimming, or the bounds, did to each weight."""
    flags = ["is_over_cap", "is_capped", "is_mild_outlier", "has_own_cap", "is_at_floor"]
    found: dict[str, object] = dict.fromkeys(flags, False) | {"cap": None, "cap_factor": None}
    units, bounds = plan.scheme.units.get(level), plan.scheme.bounds
    if units and bounds:
        factors = fit.final / plan.start[units.households]
        found["is_capped"] = factors * ROUNDING >= bounds[1]
        found["is_at_floor"] = factors <= bounds[0] * ROUNDING
    elif units and fit.caps is not None:
        fences = upper_fences(fit.raked, units.strata, len(units.stratum_names), MILD_IQR_MULTIPLE)
        is_over_cap = np.asarray(fit.raked > fit.caps / fit.loosening * ROUNDING)
        found |= {
            "cap": fit.caps,
            "cap_factor": fit.loosening,
            "has_own_cap": fit.has_own_cap,
            "is_over_cap": is_over_cap,
            "is_capped": fit.is_capped,
            "is_mild_outlier": (fit.raked > fences[units.strata] * ROUNDING) & ~is_over_cap,
        }
    return found
