"""The weighting's inputs as arrays: one Run for each set of days."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from roadtally.errors import InputError
from roadtally.kernels.arrays import Floats, Ints
from roadtally.kernels.travel.conflicts import consistent
from roadtally.kernels.travel.margins import Margin, Margins
from roadtally.kernels.travel.replicates import Run, perturbation
from roadtally.kernels.travel.weighting import Trimming, Units
from roadtally.settings import Settings

NHTS_RERAKE = ["day", "month"]
NHTS_ZERO_TRIP_MARGINS = ["travel", "income_band+travel", "age_employment+travel"]


@dataclass(frozen=True)
class Survey:
    is_nhts: bool
    households: pd.DataFrame
    """In the order of `_row`: stratum, variance_stratum and design_weight."""
    person_households: Ints
    cells: Mapping[tuple[str, str], pd.Categorical]
    """For each level and margin, each record's category."""
    counts: pd.DataFrame
    """The raked rows of int_travel__margin_counts."""


def read_cells(
    cells: DuckDBPyRelation, counts: pd.DataFrame
) -> dict[tuple[str, str], pd.Categorical]:
    found = {}
    for level, margin in counts[["level", "margin"]].drop_duplicates().itertuples(index=False):
        rows = cells.filter(ColumnExpression("level") == ConstantExpression(level))
        rows = rows.filter(ColumnExpression("margin") == ConstantExpression(margin))
        table = rows.select("_row, category").to_arrow_table()
        categories = table["category"].dictionary_encode().to_pandas().array
        found[level, margin] = categories[np.argsort(table["_row"].to_numpy(), kind="stable")]
    return found


def plan_run(
    survey: Survey, days: int, members: Ints, settings: Settings, without: Collection[str] = ()
) -> tuple[Run, list[Ints]]:
    """The run for these households, and its records' rows at each level.

    `without` names person margins to leave out.
    """
    if not len(members):
        raise InputError(
            f"The setting days asks for {days}-day weights, but no household has a travel_date on "
            f"such a day. Add the dates, or leave {days} out."
        )
    position = np.full(len(survey.households), -1)
    position[members] = np.arange(len(members))
    people = np.flatnonzero(position[survey.person_households] >= 0)
    rows = {"household": members} | ({"person": people} if len(people) else {})
    stratum_codes, stratum_names = pd.factorize(survey.households["stratum"], sort=True)

    levels, errors = [], []
    for level, records in rows.items():
        name = f"the {days}-day {level} weights"
        counts = survey.counts.query("level == @level and days == @days")
        if level == "person":
            counts = counts[~counts["margin"].isin(without)]
        margins = _margins(survey, level, records, counts, name)
        is_trimmed = level == "household" or days in settings.trim_person_days
        trimming = _trimming(settings, survey.is_nhts, margins) if is_trimmed else None
        homes = members if level == "household" else survey.person_households[records]
        levels.append(
            Units(
                name, position[homes], stratum_codes[homes], list(stratum_names), margins, trimming
            )
        )
        target_errors = counts["se"].fillna(0).to_numpy()
        errors.append(
            perturbation(margins, target_errors) if margins and settings.replicates else None
        )

    design: Floats = survey.households["design_weight"].to_numpy()
    # Each run stands for the whole population, also where there are no margins to see to it.
    start = design[members] * (design.sum() / design[members].sum())
    return Run(members, start, levels, errors), list(rows.values())


def _margins(
    survey: Survey, level: str, records: Ints, counts: pd.DataFrame, name: str
) -> Margins | None:
    margins = [
        Margin(
            str(margin),
            list(rows["category"]),
            survey.cells[level, str(margin)][records].set_categories(rows["category"]).codes,
            rows["target"].to_numpy(),
        )
        for margin, rows in counts.groupby("margin", sort=False)
    ]
    return consistent(margins, name) if margins else None


def _trimming(settings: Settings, is_nhts: bool, margins: Margins | None) -> Trimming | None:
    if settings.trim_iqr_multiple is None:
        return None
    rerake = settings.trim_rerake
    if rerake is None:
        rerake = NHTS_RERAKE if is_nhts else "all"
    may_loosen = not is_nhts if settings.trim_loosen_cap is None else settings.trim_loosen_cap
    if rerake == "all" or margins is None:
        return Trimming(settings.trim_iqr_multiple, margins, True, may_loosen)
    some = [margin for margin in margins.margins if margin.name in rerake]
    return Trimming(settings.trim_iqr_multiple, Margins(some) if some else None, False, may_loosen)
