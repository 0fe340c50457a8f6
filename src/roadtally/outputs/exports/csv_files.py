"""CSV files that are safe to open in a spreadsheet."""

from pathlib import Path
from typing import BinaryIO

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation
from pyarrow import csv

# OWASP's list for CSV injection. Spreadsheets skip spaces before a formula.
_FORMULA_START = r"^(?:\s*[=+\-@]|[\t\r\n])"
_NUMBER = r"^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$"
_PLAIN_TYPES = {
    "boolean",
    "tinyint",
    "smallint",
    "integer",
    "bigint",
    "hugeint",
    "double",
    "decimal",
}
_BATCH_ROWS = 10_000


def write_rows(rows: DuckDBPyRelation, path: Path | BinaryIO) -> None:
    """Write a query's rows. Lists, dates and other types without a CSV form become text."""
    columns = [
        f"#{number}" if kind.id in _PLAIN_TYPES else f"cast(#{number} as varchar)"
        for number, kind in enumerate(rows.types, 1)
    ]
    batches = rows.project(", ".join(columns)).to_arrow_reader(_BATCH_ROWS)
    schema = pa.schema(zip(rows.columns, batches.schema.types, strict=True))
    renamed = (batch.rename_columns(rows.columns) for batch in batches)
    write_csv(pa.RecordBatchReader.from_batches(schema, renamed), path)


def write_csv(table: pa.Table | pa.RecordBatchReader, path: Path | BinaryIO) -> None:
    """Write UTF-8 CSV. Text that a spreadsheet would run as a formula gets an apostrophe first."""
    batches = table.to_reader() if isinstance(table, pa.Table) else table
    names = _defused(pa.array(batches.schema.names, pa.string())).to_pylist()
    schema = pa.schema(
        (name, _cells(pa.nulls(0, field.type)).type)
        for name, field in zip(names, batches.schema, strict=True)
    )
    with csv.CSVWriter(path, schema) as writer:
        for batch in batches:
            writer.write_batch(pa.record_batch([*map(_cells, batch.columns)], schema=schema))


def _cells(column: pa.Array) -> pa.Array:
    kind = column.type
    if pa.types.is_dictionary(kind):
        return _cells(column.dictionary_decode())
    if pa.types.is_string(kind) or pa.types.is_large_string(kind) or pa.types.is_string_view(kind):
        return _defused(column.cast(pa.string()))
    return column


def _defused(text: pa.Array) -> pa.Array:
    is_formula = pc.and_not(
        pc.match_substring_regex(text, _FORMULA_START), pc.match_substring_regex(text, _NUMBER)
    )
    return pc.if_else(is_formula, pc.binary_join_element_wise("'", text, ""), text)
