"""Choosing the columns to impute, and running the hot deck on each level."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

from roadtally.errors import InputError, raise_together, suggestion
from roadtally.kernels.arrays import Ints
from roadtally.kernels.travel.hot_deck import MISSING, NOT_ASKED, hot_deck
from roadtally.settings import Settings
from roadtally.sql import identifier, literal
from roadtally.steps.tables import table_with

_SCHEMA = pa.schema(
    {
        "level": pa.string(),
        "column_name": pa.string(),
        "record_no": pa.int32(),
        "donor_no": pa.int32(),
        "value": pa.string(),
        "classes": pa.string(),
    }
)
_LEVELS = ["household", "person"]

Places = list[tuple[str, str]]


def find_donors(
    pools: DuckDBPyRelation, columns: Places, parts: Places, settings: Settings
) -> pa.Table:
    """A donor for each gap. `parts` lists the level and name of each raked margin's columns."""
    households, persons = ({name for of, name in columns if of == one} for one in _LEVELS)
    known, asked = households | persons, set(settings.impute or [])
    raise_together(
        f'The setting impute names "{name}", which is no column of households or persons.'
        f"{suggestion(name, known)}"
        for name in sorted(asked - known if known else [])
    )
    if not len(pools):
        return _SCHEMA.empty_table()
    of_persons = {part for level, part in parts if level == "person" and part in persons}
    of_households = {
        part
        for level, part in parts
        if part in households and (level == "household" or part not in of_persons)
    }
    homes, people = (
        _Pool(pools.filter(f"level = '{one}'").order("record_no"), one) for one in _LEVELS
    )
    household_codes = homes.codes((of_households | asked | {"stratum"}) & households)
    person_codes = people.codes((of_persons | asked) & persons)
    places = people.rows.select("household_no").fetchnumpy()["household_no"]
    of_homes = {f"household {name}": codes[places] for name, codes in household_codes.items()}
    tables = [
        *_fill(homes, household_codes, {}, of_households, settings),
        *_fill(people, person_codes, of_homes, of_persons, settings),
    ]
    return pa.concat_tables([_SCHEMA.empty_table(), *tables])


@dataclass(frozen=True)
class _Pool:
    rows: DuckDBPyRelation
    level: str

    def column(self, name: str, kind: str | None = None) -> pa.ChunkedArray:
        column = identifier(f"{self.level} {name}")
        return self.rows.select(f"cast({column} as {kind})" if kind else column).to_arrow_table()[0]

    def codes(self, names: set[str]) -> dict[str, Ints]:
        """Each record's answer as its rank among the column's values, MISSING or NOT_ASKED."""
        codes = {}
        for name in sorted(names):
            answers, flag = self.column(name), f"asked {self.level} {name}"
            ranks = pc.index_in(answers, pc.unique(answers).drop_null().sort()).fill_null(MISSING)
            if flag in self.rows.columns:
                was_asked = self.rows.select(identifier(flag)).to_arrow_table()[0]
                ranks = pc.if_else(was_asked, ranks, NOT_ASKED)
            codes[name] = ranks.to_numpy().astype(np.int64)
        return codes


def _fill(
    pool: _Pool,
    codes: dict[str, Ints],
    parent_codes: dict[str, Ints],
    raked: set[str],
    settings: Settings,
) -> Iterator[pa.Table]:
    wanted = raked if settings.impute is None else set(settings.impute) & set(codes)
    to_fill = sorted(name for name in wanted if (codes[name] == MISSING).any())
    if not to_fill:
        return
    for name in to_fill:
        if (codes[name] < 0).all():
            raise InputError(
                f'{pool.level}s: the column "{name}" is empty. Fill it, or do not use it.'
            )
    shuffled = pool.rows.order(f"md5({literal(settings.seed)} || '/' || ids), record_no")
    order = shuffled.select("record_no").fetchnumpy()["record_no"]
    columns = {name: column[order] for name, column in (parent_codes | codes).items()}
    for name, filled in hot_deck(columns, to_fill).items():
        yield table_with(
            _SCHEMA,
            record_no=order[filled.recipients],
            donor_no=order[filled.donors],
            value=pool.column(name, "varchar").take(order[filled.donors]).combine_chunks(),
            level=pool.level,
            column_name=name,
            classes="+".join(filled.covariates) or "all",
        )
