"""The table of covariates as arrays, one year and area at a time."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation
from numpy.typing import NDArray

from roadtally.kernels.alcohol.covariates import CELL_COLUMNS, Cells, Factor, distinct_cells
from roadtally.kernels.alcohol.dice import key_of, mixed
from roadtally.kernels.alcohol.people import UNTESTED, People
from roadtally.sql import identifier, literal
from roadtally.steps.tables import as_lists

KEYS = {"year": pa.int32(), "area": pa.string()} | dict.fromkeys(
    ["st_case", "veh_no", "per_no"], pa.int32()
)
RECORD = KEYS | {"role": pa.string(), "tested_bac": pa.int8()}


@dataclass(frozen=True)
class Year:
    year: int
    area: str
    records: pa.Table
    """The columns of RECORD and any others, in the order of the keys."""
    covariates: Cells
    """With a code for each record."""

    @cached_property
    def people(self) -> People:
        tested_bac = self.records["tested_bac"].fill_null(UNTESTED).to_numpy().astype(np.intp)
        keys = np.full(len(tested_bac), key_of(self.year, self.area))
        for name in ("st_case", "veh_no", "per_no"):
            keys = mixed(keys ^ self.records[name].to_numpy().astype(np.uint64))
        return People(*distinct_cells(self.covariates), tested_bac, keys)


def with_columns(
    covariates: DuckDBPyRelation, people: DuckDBPyRelation, added: Sequence[str]
) -> DuckDBPyRelation:
    """The covariates, and as words those of the people's columns that they lack."""
    words = [
        f"coalesce({identifier(name)}::varchar, 'unknown') as {identifier(name)}"
        for name in sorted({*added} - {*covariates.columns})
    ]
    keys = ", ".join(KEYS)
    return covariates.join(people.select(", ".join([keys, *words])), keys) if words else covariates


def each_year(
    covariates: DuckDBPyRelation, names: Sequence[str] | None = None, others: Sequence[str] = ()
) -> Iterator[Year]:
    """By default, every column but those of RECORD and `others` is a covariate."""
    kept = [*RECORD, *others]
    names = names or [name for name in covariates.columns if name not in kept]
    for year, area in covariates.select("year, area").distinct().order("year, area").fetchall():
        rows = covariates.filter(f"year = {year} and area = {literal(area)}")
        table = _compact(rows.select(", ".join(map(identifier, [*kept, *names]))), names)
        order = np.lexsort([table[key].to_numpy() for key in ("per_no", "veh_no", "st_case")])
        table = table.take(order)
        yield Year(year, area, table.select(kept), cells_from(table, names))


def cells_from(table: pa.Table, names: Sequence[str] = CELL_COLUMNS) -> Cells:
    return {name: _factor(table[name]) for name in names}


def stacked(tables: Iterable[pa.Table], columns: dict[str, pa.DataType]) -> pa.Table:
    """The years' tables as one, which has its columns even if there is no year."""
    schema = pa.schema(columns)
    parts = [table.select(schema.names).cast(schema) for table in tables]
    return pa.concat_tables([schema.empty_table(), *parts])


def beside(table: pa.Table, **columns: NDArray[Any]) -> pa.Table:
    """The table with more columns. A matrix becomes a list in each row."""
    for name, values in columns.items():
        table = table.append_column(name, as_lists(values) if values.ndim == 2 else [values])
    return table


def _compact(rows: DuckDBPyRelation, names: Sequence[str]) -> pa.Table:
    """The rows with a byte for each covariate, since a large year's words would take a gigabyte."""
    code = pa.dictionary(pa.uint8(), pa.string())
    return pa.concat_tables(
        pa.table(
            {
                # Without the copy, a column would keep its whole batch in memory.
                name: column.dictionary_encode().cast(code)
                if name in names
                else pa.concat_arrays([column])
                for name, column in zip(batch.schema.names, batch.columns, strict=True)
            }
        )
        for batch in rows.to_arrow_reader(100_000)
    )


def _factor(words: pa.ChunkedArray) -> Factor:
    encoded = words.dictionary_encode().combine_chunks()
    levels, ranks = np.unique(encoded.dictionary.to_pylist(), return_inverse=True)
    codes = ranks.astype(np.min_scalar_type(len(levels)))[encoded.indices.to_numpy()]
    return Factor(levels.tolist(), codes)
