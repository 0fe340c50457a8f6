"""The weighting's inputs as arrays: one Plan for each set of days."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from roadtally.errors import InputError
from roadtally.kernels.arrays import Floats, Ints
from roadtally.kernels.travel.calibration import NO_BOUNDS
from roadtally.kernels.travel.levels import Scheme
from roadtally.kernels.travel.margins import Margin, Margins
from roadtally.kernels.travel.replicates import Run, perturbation
from roadtally.kernels.travel.trimming import designed_outliers
from roadtally.kernels.travel.weighting import Design, Trimming, Units
from roadtally.settings import Settings
from roadtally.steps.travel.survey import Survey


@dataclass(frozen=True)
class Plan:
    days: int
    start: Floats
    """The households' design weights."""
    records: dict[str, Ints]
    """The numbers of the households, and of any people and diarists."""
    scheme: Scheme


def plan_day_sets(survey: Survey, settings: Settings) -> list[Plan]:
    wanted = set(settings.days or survey.day_sets) if len(survey.counts) else set()
    return [plan_day_set(survey, days, settings) for days in sorted(wanted, reverse=True)]


def plan_day_set(
    survey: Survey, days: int, settings: Settings, without: Collection[str] = ()
) -> Plan:
    """`without` names person margins to leave out."""
    if days not in survey.day_sets:
        raise InputError(
            f"The setting days asks for {days}-day weights, but no household has a travel_date on "
            f"such a day. Add the dates, or leave {days} out."
        )
    numbers = members_of(survey, days)
    members = numbers["household"]
    position = np.full(len(survey.households), -1)
    position[members] = np.arange(len(members))
    stratum_codes, stratum_names = pd.factorize(survey.households["stratum"], sort=True)
    design: Floats = survey.households["design_weight"].to_numpy()
    is_designed = designed_outliers(design, stratum_codes, settings.trim_iqr_multiple or 0)

    low, high = settings.weight_bounds or NO_BOUNDS
    scheme = Scheme(
        {},
        settings.calibration == "integrated",
        (max(low, NO_BOUNDS[0]), high) if settings.weight_bounds else None,
        frozenset(survey.counts.loc[survey.counts["is_soft"], "margin"]),
    )
    for level, records in numbers.items():
        name = weights_name(level, days)
        homes = members if level == "household" else survey.person_households[records]
        counts = _counts(survey, level, days)
        if level == "person":
            counts = counts[~counts["margin"].isin(without)]
        margins = Margins(margins_of(survey, level, records, counts)) if len(counts) else None
        is_trimmed = scheme.is_plain and (level == "household" or days in settings.trim_person_days)
        trimming = _trimming(settings, survey, margins) if is_trimmed else None
        if trimming and is_designed[homes].any():
            trimming = replace(trimming, design=Design(design[homes], is_designed[homes]))
        scheme.units[level] = Units(
            name, position[homes], stratum_codes[homes], list(stratum_names), margins, trimming
        )

    if days in survey.diarists:
        has_diary = np.isin(numbers["person"], survey.diarists[days])
        is_asked = np.isin(numbers["person"], survey.not_asked, invert=True)
        scheme = replace(scheme, has_diary=has_diary, is_asked=is_asked)
        numbers["diarist"] = survey.diarists[days]
    # Each set stands for the whole population, also where there are no margins to see to it.
    return Plan(days, design[members] * (design.sum() / design[members].sum()), numbers, scheme)


def members_of(survey: Survey, days: int) -> dict[str, Ints]:
    """The numbers of a set's households, and of their people if there are any."""
    households = survey.day_sets[days]
    people = np.flatnonzero(np.isin(survey.person_households, households))
    return {"household": households} | ({"person": people} if len(people) else {})


def weights_name(level: str, days: int) -> str:
    return f"the {days}-day {level} weights"


def with_target_errors(survey: Survey, plan: Plan) -> Run:
    """The plan as replicates repeat it, with the targets' own errors."""
    errors = {
        level: perturbation(
            units.margins, _counts(survey, level, plan.days)["se"].fillna(0).to_numpy()
        )
        for level, units in plan.scheme.units.items()
        if units.margins
    }
    return Run(plan.records["household"], plan.start, plan.scheme, errors)


def _counts(survey: Survey, level: str, days: int) -> pd.DataFrame:
    return survey.counts[(survey.counts["level"] == level) & (survey.counts["days"] == days)]


def margins_of(survey: Survey, level: str, records: Ints, counts: pd.DataFrame) -> list[Margin]:
    return [
        Margin(
            str(margin),
            list(rows["category"]),
            survey.categories[level, str(margin)][records].set_categories(rows["category"]).codes,
            rows["target"].to_numpy(),
        )
        for margin, rows in counts.groupby("margin", sort=False)
    ]


def _trimming(settings: Settings, survey: Survey, margins: Margins | None) -> Trimming | None:
    if settings.trim_iqr_multiple is None:
        return None
    rerake, may_loosen = settings.trim_rerake, settings.trim_loosen_cap
    rerake = survey.preset["trim_rerake"] if rerake is None else rerake
    may_loosen = survey.preset["trim_loosen_cap"] if may_loosen is None else may_loosen
    if rerake in ("all", ["all"]) or margins is None:
        return Trimming(settings.trim_iqr_multiple, margins, True, may_loosen)
    some = [margin for margin in margins.margins if margin.name in rerake]
    return Trimming(settings.trim_iqr_multiple, Margins(some) if some else None, False, may_loosen)
