"""CSV and TSV. Arrow reads a regular file; any other is first rewritten as one."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from roadtally.errors import InputError
from roadtally.ingest.formats.headers import ROWS_SEARCHED, Layout
from roadtally.ingest.formats.limits import (
    MAX_CELL_CHARACTERS,
    MAX_CELLS,
    MAX_LINE_BYTES,
    check_limit,
)
from roadtally.ingest.formats.table import EMPTY_ROW, Table

_DELIMITERS = ",;\t|"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_REMARK = re.compile(r"\s*(#\s|(sources?|notes?)\s*:)", re.IGNORECASE)

# UTF-8 wherever the bytes are UTF-8, and Windows-1252 elsewhere: joined files mix the two.
_OR_WINDOWS = "roadtally.or_windows_1252"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_OR_WINDOWS, _as_windows_1252)


def decoded(data: bytes) -> str:
    return data.decode("utf-8", _OR_WINDOWS)


def read_delimited(path: Path, table: Table, scratch: Path) -> pa.Table:
    line_count = _count_lines(path, table.label)
    encoding = _encoding(path)
    with path.open(encoding=encoding, errors=_OR_WINDOWS, newline="") as file:
        head = file.read(MAX_LINE_BYTES)
        table.delimiter, top = _delimiter(head, table.layout, table.label)
        if encoding == "utf-8-sig" and table.layout.header_index(top) == 0:
            cells = _read_regular(path, top[0], table, line_count - 1)
            if cells is not None:
                return cells
        file.seek(0)
        return read_rows(_parsed(file, table), table, scratch)


def read_rows(numbered: Iterator[tuple[int, list[str]]], table: Table, scratch: Path) -> pa.Table:
    """The table in rows of text, which come with their line numbers."""
    top = list(islice(numbered, ROWS_SEARCHED))
    start = table.layout.header_index([row for _, row in top])
    header = top[start][1]
    chosen = table.choose(header)
    titles = sum(not _is_empty(row) for _, row in top[:start])
    table.note_rows("A row above the header is left out.", titles)
    with scratch.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        writer.writerow(chosen)
        for number, row in enumerate(_records(chain(top[start + 1 :], numbered), header, table), 1):
            check_limit(table.label, number * len(chosen), MAX_CELLS, "cells")
            writer.writerow([row[position] for position in chosen])
    return _read_with_arrow(scratch, ",", len(chosen), dict(enumerate(chosen.values())))


def _read_regular(path: Path, header: list[str], table: Table, row_count: int) -> pa.Table | None:
    """The table, if every line below the first is one whole row."""
    chosen = table.choose(header)
    check_limit(table.label, row_count * len(chosen), MAX_CELLS, "cells")
    if not header[-1].strip():
        return None
    try:
        cells = _read_with_arrow(path, table.delimiter or ",", len(header), chosen)
    except pa.ArrowInvalid:
        return None
    # Arrow lets an unclosed quote swallow the lines after it, and keeps quotes after a space.
    first_row = cells.slice(0, 1).to_pylist()
    is_spaced = any(str(cell).startswith(' "') for row in first_row for cell in row.values())
    is_regular = cells.num_rows == row_count and not is_spaced and not _may_have_remarks(cells)
    return cells if is_regular else None


def _may_have_remarks(cells: pa.Table) -> bool:
    """A spreadsheet pads a footnote with delimiters, so that it looks like a whole row."""
    lone = cells.column(0).filter(pc.is_null(cells.column(cells.num_columns - 1)))
    worded = pc.unique(lone.filter(pc.match_substring_regex(lone, "[ :]")))
    return any(_is_remark([text], follows_gap=True) for text in worded.to_pylist())


def _read_with_arrow(path: Path, delimiter: str, width: int, chosen: dict[int, str]) -> pa.Table:
    positions = [str(position) for position in chosen]
    with pa.OSFile(str(path)) as file:
        cells = arrow_csv.read_csv(
            file,
            arrow_csv.ReadOptions(
                column_names=[str(position) for position in range(width)],
                skip_rows_after_names=1,
                block_size=4 * MAX_LINE_BYTES,
                use_threads=False,
            ),
            arrow_csv.ParseOptions(delimiter=delimiter, newlines_in_values=True),
            arrow_csv.ConvertOptions(
                include_columns=positions,
                column_types=dict.fromkeys(positions, pa.string()),
                null_values=[""],
                strings_can_be_null=True,
            ),
        )
    return cells.rename_columns(list(chosen.values()))


def _parsed(lines: Iterable[str], table: Table) -> Iterator[tuple[int, list[str]]]:
    # MS-DOS programs end a file with Control-Z.
    unpadded = (line.rstrip("\x1a") for line in lines)
    reader = csv.reader(
        unpadded, delimiter=table.delimiter or ",", skipinitialspace=True, strict=True
    )
    line = 1
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + 1
    except (csv.Error, UnicodeError) as error:
        if "field limit" in str(error):
            raise InputError(
                f"{table.label}: the row that starts on line {line:,} has more than "
                f"{MAX_CELL_CHARACTERS:,} characters in a cell, which is the limit. Look for a "
                "stray quote there, or shorten the cell."
            ) from None
        raise InputError(
            f"{table.label}: the row that starts on line {line:,} cannot be read ({error}). "
            "Look for a stray quote there, or save the file again as CSV."
        ) from None


def _records(
    numbered: Iterable[tuple[int, list[str]]], header: list[str], table: Table
) -> Iterator[list[str]]:
    width = max(position for position, name in enumerate(header) if name.strip()) + 1
    follows_gap = False
    for line, row in numbered:
        if _is_empty(row):
            table.note_rows(EMPTY_ROW, 1)
            follows_gap = True
            continue
        if width > 1 and _is_remark(row, follows_gap):
            table.note_rows("A row that holds only a remark is left out.", 1, warn=True)
            continue
        if len(row) < width or not _is_empty(row[width:]):
            raise InputError(
                f"{table.label}: line {line:,} has {len(row)} cells, but the header names {width}. "
                f'It starts "{(table.delimiter or ",").join(row)[:60]}". The file may be cut '
                "short, a column may lack its name, or a cell with a comma may need quotes."
            )
        follows_gap = False
        yield row


def _is_empty(row: list[str]) -> bool:
    return not any(map(str.strip, row))


def _is_remark(row: list[str], follows_gap: bool) -> bool:
    is_sentence = follows_gap and len(row[0].split()) > 2
    return bool(is_sentence or _REMARK.match(row[0])) and _is_empty(row[1:])


def _delimiter(head: str, layout: Layout, label: str) -> tuple[str, list[list[str]]]:
    """The delimiter under which a row looks most like the header, and the first rows under it."""
    lines = list(islice(io.StringIO(head, newline=""), ROWS_SEARCHED))
    if not "".join(lines).strip():
        raise InputError(f"{label}: the file is empty. Save or download it again.")
    tops = {}
    for delimiter in _DELIMITERS:
        rows: list[list[str]] = []
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        try:
            rows.extend(reader)
        except csv.Error:
            # That is enough to find the header. The fault is named when its row is read.
            rows.append(lines[reader.line_num - 1].split(delimiter))
        tops[delimiter] = rows
        if layout.matches(rows[0]) > 1:
            break

    def likeness(delimiter: str) -> tuple[int, int]:
        header = tops[delimiter][layout.header_index(tops[delimiter])]
        return layout.matches(header), len(header)

    best = max(tops, key=likeness)
    return best, tops[best]


def _encoding(path: Path) -> str:
    with path.open("rb") as file:
        start = file.read(4)
    marked = [encoding for mark, encoding in _MARKS.items() if start.startswith(mark)]
    if marked:
        return marked[0]
    if start[1::2] == b"\0\0":
        return "utf-16-le"
    return "utf-16-be" if start[::2] == b"\0\0" else "utf-8-sig"


def _count_lines(path: Path, label: str) -> int:
    count, last = 0, b"\n"
    with path.open("rb") as file:
        while block := file.read(MAX_LINE_BYTES):
            ends = np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n"))
            if not ends and b"\r" not in block:
                check_limit(label, len(block) + 1, MAX_LINE_BYTES, "bytes in a line")
            count, last = count + int(ends), block[-1:]
    return count + (last != b"\n")
