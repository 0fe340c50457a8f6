"""The weighting's input tables, in memory."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from duckdb import DuckDBPyRelation

from roadtally.kernels.arrays import Ints
from roadtally.sql import identifier

# The category of those outside a universe, as the macro not_asked has it.
NOT_ASKED = "(not asked)"


@dataclass(frozen=True)
class Survey:
    preset: Mapping[str, Any]
    """The row of stg_survey__preset."""
    households: pd.DataFrame
    """In the order of their numbers: stratum, variance_stratum, cluster_no and design_weight."""
    person_households: Ints
    day_sets: Mapping[int, Ints]
    """The households of each set of days that has any."""
    categories: Mapping[tuple[str, str], pd.Categorical]
    """For each level and margin, each record's category."""
    counts: pd.DataFrame
    """A row for each target that is raked to."""
    diarists: Mapping[int, Ints] = field(default_factory=dict)
    """The people with a complete day in each set of days, if diaries have days of their own."""
    not_asked: Sequence[int] = ()
    """The people outside the diary's universe."""


def read_survey(
    preset: DuckDBPyRelation,
    households: DuckDBPyRelation,
    persons: DuckDBPyRelation,
    design_weights: DuckDBPyRelation,
    day_sets: DuckDBPyRelation,
    dates: DuckDBPyRelation,
    categories: DuckDBPyRelation,
    targets: DuckDBPyRelation,
) -> Survey:
    homes = households.select("household_no, stratum, variance_stratum, cluster_no")
    homes = homes.join(design_weights.select("household_no, design_weight"), "household_no")
    members = day_sets.order("household_no").df().groupby("days")["household_no"]
    kept = dates.filter("person_no is not null").select("unnest(day_sets) as days, person_no").df()
    counts = targets.order("level, days desc, margin, category").df()
    by_margin: dict[tuple[str, str], pd.Categorical] = {}
    for level, margins in counts.groupby("level", sort=False)["margin"]:
        by_margin |= _categories(categories, str(level), list(margins.unique()))
    return Survey(
        next(iter(preset.to_arrow_table().to_pylist()), {}),
        homes.order("household_no").df(),
        persons.order("person_no").select("household_no").df()["household_no"].to_numpy(),
        {int(days): numbers.to_numpy(np.intp) for days, numbers in members},
        by_margin,
        counts,
        {int(days): np.unique(numbers) for days, numbers in kept.groupby("days")["person_no"]},
        [number for (number,) in persons.filter("not is_asked").select("person_no").fetchall()],
    )


def _categories(
    categories: DuckDBPyRelation, level: str, margins: list[str]
) -> dict[tuple[str, str], pd.Categorical]:
    columns = ", ".join(identifier(f"by_{margin}") for margin in margins)
    rows = categories.filter(f"level = '{level}'").order("record_no").select(columns)
    return {
        (level, margin): column.dictionary_encode().to_pandas().array
        for margin, column in zip(margins, rows.to_arrow_table().columns, strict=True)
    }
