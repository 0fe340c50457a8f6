"""Reading a file by its format. The first bytes decide, since files get renamed."""

import struct
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import pyarrow as pa

from roadtally.errors import InputError, quoted
from roadtally.ingest.formats.dbf import read_dbf
from roadtally.ingest.formats.delimited import read_delimited, read_rows
from roadtally.ingest.formats.headers import ROWS_SEARCHED, column_name
from roadtally.ingest.formats.limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_FILE_BYTES,
    MAX_WORKBOOK_BYTES,
    check_limit,
    most_unpacked,
)
from roadtally.ingest.formats.table import Table

READABLE = {"csv", "tsv", "tab", "txt", "sas7bdat", "dbf", "parquet", "xlsx", "xlsm"}
# Tables all the same, so a file of ours in one of these is refused rather than ignored.
UNREADABLE = {"sd2", "ssd", "ssd01", "dat", "seq", "asc", "xls", "ods", "sav", "dta", "rds", "xpt"}
DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    NotImplementedError,
    struct.error,
    zlib.error,
    zipfile.BadZipFile,
    pa.ArrowException,
)
_SHEET_ROWS = 2**20


def read_file(path: Path, suffix: str, table: Table, scratch: Path) -> pa.Table:
    check_limit(table.label, path.stat().st_size, MAX_FILE_BYTES, "bytes")
    with path.open("rb") as file:
        start = file.read(4)
    if start == b"PAR1" or suffix == "parquet":
        return _read_parquet(path, table)
    if start == b"PK\x03\x04" or suffix in {"xlsx", "xlsm"}:
        return _read_workbook(path, table, scratch)
    if suffix == "sas7bdat":
        return _read_sas(path, table)
    if suffix == "dbf":
        return read_dbf(path, table)
    return read_delimited(path, table, scratch)


def _read_parquet(path: Path, table: Table) -> pa.Table:
    from pyarrow import parquet

    with parquet.ParquetFile(path) as file:
        header, facts = file.schema_arrow.names, file.metadata
        chosen = table.choose(header)
        check_limit(table.label, facts.num_rows * len(chosen), MAX_CELLS, "cells")
        size = sum(facts.row_group(group).total_byte_size for group in range(facts.num_row_groups))
        check_limit(table.label, size, most_unpacked(path.stat().st_size), "bytes unpacked")
        names = [header[position] for position in chosen]
        return file.read(names).select(names).rename_columns(list(chosen.values()))


def _read_sas(path: Path, table: Table) -> pa.Table:
    import pyreadstat

    try:
        _, facts = pyreadstat.read_sas7bdat(path, metadataonly=True)
        chosen = table.choose(facts.column_names)
        check_limit(table.label, (facts.number_rows or 0) * len(chosen), MAX_CELLS, "cells")
        names = {facts.column_names[position]: name for position, name in chosen.items()}
        encoding = None if facts.file_encoding else "WINDOWS-1252"
        frame, _ = pyreadstat.read_sas7bdat(path, usecols=list(names), encoding=encoding)
        if len(frame) < (facts.number_rows or 0):
            raise ValueError("it has fewer rows than its header gives")
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError) as error:
        raise ValueError(error) from error
    return pa.table({name: pa.array(frame[given]) for given, name in names.items()})


def _read_workbook(path: Path, table: Table, scratch: Path) -> pa.Table:
    import openpyxl

    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
    check_limit(table.label, size, MAX_WORKBOOK_BYTES, "bytes in an unpacked workbook")
    # openpyxl warns of styles and extensions that it does not keep.
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        try:
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            return read_rows(_sheet_rows(_only_sheet(book, table), table.label), table, scratch)
        except (LookupError, SyntaxError, TypeError, RuntimeError) as error:
            raise ValueError("it is not an Excel workbook") from error


def _only_sheet(book: Any, table: Table) -> Any:
    """The sheet that has the table's name, or else the one with most of its columns."""
    scores = {}
    for sheet in book.worksheets:
        top = islice(_sheet_rows(sheet, table.label), ROWS_SEARCHED)
        if matches := [table.layout.matches(row) for _, row in top]:
            is_named = column_name(sheet.title) == table.layout.name and max(matches) > 0
            scores[sheet.title] = (is_named, max(matches))
    if not scores:
        raise InputError(f"{table.label}: the workbook is empty. Save it again.")
    best = [title for title, score in scores.items() if score == max(scores.values())]
    if len(best) > 1 and scores[best[0]][1]:
        raise InputError(
            f"{table.label}: the sheets {quoted(best)} could each be the table. "
            f'Name the right one "{table.layout.name}".'
        )
    return book[best[0]]


def _sheet_rows(sheet: Any, label: str) -> Iterator[tuple[int, list[str]]]:
    # Some programs record a sheet's size wrongly, and openpyxl would stop there.
    sheet.reset_dimensions()
    width = 0
    for line, cells in enumerate(sheet.iter_rows(values_only=True), 1):
        check_limit(label, line, _SHEET_ROWS, "rows in a sheet")
        row = ["" if cell is None else str(cell) for cell in cells]
        while row and not row[-1]:
            row.pop()
        width = max(width, len(row))
        check_limit(label, width, MAX_COLUMNS, "columns")
        yield line, row + [""] * (width - len(row)) if row else row
