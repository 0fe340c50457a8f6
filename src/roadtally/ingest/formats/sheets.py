"""The sheets of an Excel workbook as rows of text, read by calamine."""

import io
import re
import zipfile
from dataclasses import dataclass
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from roadtally.ingest.formats.limits import MAX_SHEET_CELLS, MAX_WORKBOOK_BYTES, check_limit
from roadtally.ingest.formats.rows import Row
from roadtally.ingest.formats.table import LARGEST_EXACT_FLOAT

_FILLED_CELL = re.compile(rb' r="([A-Z]+)(\d+)"[^>/]*>')
_BYTES = "bytes in an unpacked workbook"


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[Row]
    merged: list[tuple[tuple[int, int], tuple[int, int]]]
    """The row and column of each merged range's first and last cell."""


def read_sheets(path: Path, label: str) -> list[Sheet]:
    check_limit(label, path.stat().st_size, MAX_WORKBOOK_BYTES, _BYTES)
    try:
        data = _unpacked(path, label) if zipfile.is_zipfile(path) else path.read_bytes()
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            return [
                Sheet(
                    sheet.name,
                    [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)],
                    sheet.merged_cell_ranges or [],
                )
                for sheet in map(book.get_sheet_by_name, book.sheet_names)
            ]
    except (CalamineError, RuntimeError) as error:
        raise ValueError("it is not an Excel workbook") from error


def _unpacked(path: Path, label: str) -> bytes:
    """The workbook, with errors such as #DIV/0! marked as text: calamine would blank them."""
    copy = io.BytesIO()
    with zipfile.ZipFile(path) as packed, zipfile.ZipFile(copy, "w") as unpacked:
        check_limit(
            label, sum(one.file_size for one in packed.filelist), MAX_WORKBOOK_BYTES, _BYTES
        )
        for name in dict.fromkeys(packed.namelist()):
            data = packed.read(name)
            if "worksheets" in name.lower():
                # calamine sets memory aside for the whole range, and ends the process if it cannot.
                check_limit(label, _extent(data), MAX_SHEET_CELLS, "cells in a sheet's used range")
                data = data.replace(b' t="e"', b' t="str"')
            unpacked.writestr(name, data)
    return copy.getvalue()


def _extent(xml: bytes) -> int:
    """The number of cells from A1 to the last row and column that hold anything."""
    columns, height = set(), 0
    for cell in _FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        height = max(height, int(cell[2]))
    width = 0
    for letter in max(columns, key=lambda letters: (len(letters), letters), default=b""):
        width = 26 * width + letter - ord("A") + 1
    return height * width


def _text(cell: object) -> str:
    """Excel has only doubles. The capital E of a long one marks an id that has lost digits."""
    if not isinstance(cell, float):
        return str(cell)
    return str(cell).removesuffix(".0") if abs(cell) < LARGEST_EXACT_FLOAT else f"{cell:.16E}"
