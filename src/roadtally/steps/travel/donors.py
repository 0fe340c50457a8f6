"""Choosing the columns to impute, and running the hot deck on each level."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.errors import InputError, raise_together, suggestion
from roadtally.kernels.arrays import Ints
from roadtally.kernels.travel.hot_deck import MISSING, hot_deck
from roadtally.settings import Settings, Value
from roadtally.sql import identifier, literal

_SCHEMA = pa.schema(
    {
        "level": pa.string(),
        "column_name": pa.string(),
        "_row": pa.int32(),
        "donor_row": pa.int32(),
        "classes": pa.string(),
    }
)


def find_donors(
    households: DuckDBPyRelation,
    persons: DuckDBPyRelation,
    margins: list[tuple[str, str]],
    settings: Settings,
) -> pa.Table:
    """A donor for each gap. `margins` lists the level and name of each raked margin."""
    known = {*households.columns, *persons.columns}
    raise_together(
        f'The setting impute names "{name}", which is no column of households or persons.'
        f"{suggestion(name, known)}"
        for name in settings.impute or []
        if name not in known
    )
    parts = {(level, part) for level, margin in margins for part in margin.split("+")}
    of_persons = {part for level, part in parts if level == "person" and part in persons.columns}
    of_households = {
        part
        for level, part in parts
        if part in households.columns and (level == "household" or part not in of_persons)
    }
    household_codes = _codes(households, of_households | {"stratum"}, settings)
    person_codes = _codes(persons, of_persons, settings)
    homes = persons.order("_row").select("_household").fetchnumpy()["_household"]
    of_homes = {f"household {name}": codes[homes] for name, codes in household_codes.items()}

    tables = [
        *_fill("household", households, household_codes, {}, of_households, settings),
        *_fill("person", persons, person_codes, of_homes, of_persons, settings),
    ]
    return pa.concat_tables([_SCHEMA.empty_table(), *tables])


def _codes(records: DuckDBPyRelation, names: set[str], settings: Settings) -> dict[str, Ints]:
    codes = {}
    for name in sorted((names | set(settings.impute or [])) & set(records.columns)):
        column = records.order("_row").select(identifier(name)).df()[name]
        found, values = pd.factorize(column, sort=True)
        gaps = set(map(_plain_text, _missing_values(settings, name)))
        is_gap = [_plain_text(value) in gaps for value in values]
        codes[name] = np.where(np.array([*is_gap, True])[found], MISSING, found)
    return codes


def _missing_values(settings: Settings, name: str) -> list[Value]:
    if isinstance(settings.missing_values, dict):
        return settings.missing_values.get(name, [])
    return [] if name == "stratum" else settings.missing_values


def _plain_text(value: object) -> str:
    """As the macro plain_text."""
    return re.sub(r"^(-?)0*(\d+)(\.0)?$", r"\1\2", str(value).strip().lower())


def _fill(
    level: str,
    records: DuckDBPyRelation,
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
        if (codes[name] == MISSING).all():
            raise InputError(f'{level}s: the column "{name}" is empty. Fill it, or do not use it.')
    ids = "household_id" if level == "household" else "household_id, person_id"
    shuffled = records.order(f"md5(concat_ws('/', {literal(settings.seed)}, {ids})), _row")
    order = shuffled.select("_row").fetchnumpy()["_row"]
    columns = {name: column[order] for name, column in (parent_codes | codes).items()}
    for name, filled in hot_deck(columns, to_fill).items():
        count = len(filled.recipients)
        classes = "+".join(filled.covariates) or "all"
        arrays = [[level] * count, [name] * count, order[filled.recipients], order[filled.donors]]
        yield pa.table([*arrays, [classes] * count], schema=_SCHEMA)
