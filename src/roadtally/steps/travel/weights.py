"""Every run of the weighting, as tables."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from roadtally.dbt_models import table_of
from roadtally.kernels.arrays import Floats, Ints, random_stream
from roadtally.kernels.travel.replicates import Replicates, Run, replicate
from roadtally.kernels.travel.trimming import MILD_IQR_MULTIPLE, ROUNDING, upper_fences
from roadtally.kernels.travel.weighting import Units, Weighted, weigh
from roadtally.settings import Settings
from roadtally.steps.travel.plan import NHTS_ZERO_TRIP_MARGINS, Survey, plan_run

_LEVELS = ["household", "person"]
_STEPS = pa.schema(
    {
        "level": pa.string(),
        "days": pa.int32(),
        "stage": pa.string(),
        "step": pa.int32(),
        "worst_miss": pa.float64(),
    }
)
_NOTES = pa.schema(
    {
        "column_name": pa.string(),
        "note": pa.string(),
        "row_count": pa.int64(),
        "example": pa.string(),
    }
)


@dataclass(frozen=True)
class Weighting:
    weights: pa.Table
    steps: pa.Table
    notes: pa.Table


def weigh_survey(survey: Survey, members: pd.DataFrame, settings: Settings) -> Weighting:
    """`members` lists the households (`_household`) of each run (`days`)."""
    all_days = sorted(set(settings.days or members["days"]), reverse=True)
    plans = {days: plan_run(survey, days, _members(members, days), settings) for days in all_days}
    fits = {days: _weigh_run(run) for days, (run, _) in plans.items()}
    strata = pd.factorize(survey.households["variance_stratum"], sort=True)[0]
    random = random_stream(settings.seed, "replicates")
    replicates = replicate([run for run, _ in plans.values()], strata, settings.replicates, random)

    tables, steps, notes = [], [], _replicate_notes(replicates)
    for (days, (run, rows)), replicated in zip(plans.items(), replicates.weights, strict=True):
        plain = [None, _without_zero_trip_margins(survey, days, run, fits[days][0], settings)]
        for index, fit in enumerate(fits[days]):
            level, units = _LEVELS[index], run.levels[index]
            table = _weights_table(rows[index], units, fit, plain[index], replicated[index])
            tables.append(
                table.append_column("level", pa.repeat(level, len(table))).append_column(
                    "days", pa.repeat(pa.scalar(days, pa.int32()), len(table))
                )
            )
            steps += [
                (level, days, stage, step, miss)
                for stage, misses in fit.misses.items()
                for step, miss in enumerate(misses)
            ]
            if fit.loosening > 1:
                notes.append(_loosening_note(units, fit))
    return Weighting(pa.concat_tables(tables), table_of(steps, _STEPS), table_of(notes, _NOTES))


def _members(members: pd.DataFrame, days: int) -> Ints:
    return np.sort(members.loc[members["days"] == days, "_household"].to_numpy(np.intp))


def _weigh_run(run: Run) -> list[Weighted]:
    households = weigh(run.start, run.levels[0])
    return [households, *(weigh(households.final[u.households], u) for u in run.levels[1:])]


def _without_zero_trip_margins(
    survey: Survey, days: int, run: Run, households: Weighted, settings: Settings
) -> Floats | None:
    names = settings.zero_trip_margins
    if names is None:
        names = NHTS_ZERO_TRIP_MARGINS if survey.is_nhts else []
    if not any(("person", name) in survey.cells for name in names):
        return None
    people = plan_run(survey, days, run.members, settings, without=names)[0].levels[1]
    return weigh(households.final[people.households], people).final


def _weights_table(
    rows: Ints, units: Units, fit: Weighted, plain: Floats | None, replicated: Floats
) -> pa.Table:
    nothing = pa.nulls(len(rows), pa.float64())
    fences = upper_fences(fit.raked, units.strata, len(units.stratum_names), MILD_IQR_MULTIPLE)
    caps = np.inf if fit.caps is None else fit.caps
    is_over_cap = fit.raked > caps * ROUNDING
    count = replicated.shape[1]
    factors = pa.LargeListArray.from_arrays(
        np.arange(len(rows) + 1) * count, (replicated / fit.final[:, None]).ravel()
    )
    return pa.table(
        {
            "_row": rows.astype(np.int32),
            "raked_weight": fit.raked,
            "weight": fit.final,
            "cap": nothing if fit.caps is None else fit.caps,
            "is_over_cap": is_over_cap,
            "is_capped": np.zeros(len(rows), bool) if fit.is_capped is None else fit.is_capped,
            "is_mild_outlier": (fit.raked > fences[units.strata] * ROUNDING) & ~is_over_cap,
            "weight_without_zero_trip": nothing if plain is None else plain,
            "replicate_factors": factors if count else pa.nulls(len(rows), factors.type),
        }
    )


def _loosening_note(units: Units, fit: Weighted) -> tuple[str, str, int, str]:
    note = (
        f"The caps on {units.name} were multiplied by {fit.loosening:.3g}, since the margins could "
        "not be met under them."
    )
    return "trim_iqr_multiple", note, len(fit.final), f"{fit.loosening:.3g}"


def _replicate_notes(replicates: Replicates) -> list[tuple[str, str, int, str | None]]:
    counts = {
        "Replicates lost a whole category; its households were put back.": replicates.restored,
        "Replicates could not be raked, and were drawn again.": replicates.redrawn,
    }
    return [("replicates", note, count, None) for note, count in counts.items() if count]
