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
from roadtally.kernels.alcohol.imputation import UNTESTED, People
from roadtally.sql import literal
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
    """The columns of RECORD, in the order of the keys."""
    covariates: Cells
    """With a code for each record."""

    @cached_property
    def people(self) -> People:
        tested_bac = self.records["tested_bac"].fill_null(UNTESTED).to_numpy().astype(np.intp)
        return People(*distinct_cells(self.covariates), tested_bac)


def each_year(covariates: DuckDBPyRelation, names: Sequence[str] = CELL_COLUMNS) -> Iterator[Year]:
    for year, area in covariates.select("year, area").distinct().order("year, area").fetchall():
        rows = covariates.filter(f"year = {year} and area = {literal(area)}")
        table = _compact(rows.select(*RECORD, *names).to_arrow_reader(100_000))
        order = np.lexsort([table[key].to_numpy() for key in ("per_no", "veh_no", "st_case")])
        table = table.take(order)
        yield Year(year, area, table.select(list(RECORD)), cells_from(table, names))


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


def _compact(batches: Iterable[pa.RecordBatch]) -> pa.Table:
    """The rows with a byte for each covariate, since a large year's words would take a gigabyte."""
    code = pa.dictionary(pa.uint8(), pa.string())
    return pa.concat_tables(
        pa.table(
            {
                # Without the copy, a column would keep its whole batch in memory.
                name: column.dictionary_encode().cast(code)
                if name in CELL_COLUMNS
                else pa.concat_arrays([column])
                for name, column in zip(batch.schema.names, batch.columns, strict=True)
            }
        )
        for batch in batches
    )


def _factor(words: pa.ChunkedArray) -> Factor:
    encoded = words.dictionary_encode().combine_chunks()
    levels, ranks = np.unique(encoded.dictionary.to_pylist(), return_inverse=True)
    codes = ranks.astype(np.min_scalar_type(len(levels)))[encoded.indices.to_numpy()]
    return Factor(levels.tolist(), codes)
