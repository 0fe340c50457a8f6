"""CSV and TSV. Arrow reads a file in which every line is a row, and the csv module any other."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from roadtally.errors import InputError
from roadtally.ingest.formats.encodings import ONE_BYTE, check_one_encoding, decoded, encoding_of
from roadtally.ingest.formats.headers import ROWS_SEARCHED, Layout
from roadtally.ingest.formats.limits import (
    MAX_CELL_CHARACTERS,
    MAX_CELLS,
    MAX_LINE_BYTES,
    check_cell,
    check_limit,
)
from roadtally.ingest.formats.rows import Row, is_empty, is_remark, read_rows
from roadtally.ingest.formats.table import Table, count

_DELIMITERS = ",;\t|"
# A byte-order mark, and the Control-Z with which MS-DOS programs end a file.
_MARKS = "\ufeff\x1a"
_BLOCK_BYTES = 2**16


def read_delimited(path: Path, table: Table) -> pa.Table:
    line_count, sample = _scan(path, table.label)
    encoding = encoding_of(sample)
    with path.open(encoding=encoding, newline="") as file:
        lines = [line.strip(_MARKS) for line in file.readlines(MAX_LINE_BYTES)[:ROWS_SEARCHED]]
        if is_empty(lines):
            raise InputError(f"{table.label}: the file is empty. Save or download it again.")
        found = {one: _header(lines, one, table.layout) for one in _DELIMITERS}
        # Under the right delimiter, the header has the most known names, or else the most cells.
        table.delimiter = max(
            found, key=lambda one: (table.layout.matches(found[one][1]), len(found[one][1]))
        )
        start, header = found[table.delimiter]
        cells = None
        if not start and table.layout.matches(header):
            cells = _read_regular(path, encoding, header, line_count, table)
        if cells is None:
            file.seek(0)
            cells = read_rows(_parsed(file, table.delimiter, table.label), table)
    check_one_encoding(cells, encoding, table.label)
    return cells


def _scan(path: Path, label: str) -> tuple[int, bytes]:
    """The number of lines; and the file without its later blocks of ASCII, which tell nothing."""
    line_count, line_bytes, kept, last = 0, 0, list[bytes](), b"\n"
    with path.open("rb") as file:
        while block := file.read(_BLOCK_BYTES):
            ends = int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")))
            line_bytes = 0 if ends or b"\r" in block else line_bytes + len(block)
            check_limit(label, line_bytes, MAX_LINE_BYTES, "bytes in a line")
            if not kept or not block.isascii():
                kept.append(block)
            line_count, last = line_count + ends, block[-1:]
    return line_count + (last != b"\n"), b"".join(kept)


def _header(lines: list[str], delimiter: str, layout: Layout) -> tuple[int, Row]:
    rows: list[Row] = []
    # A fault is named when its row is read.
    with suppress(csv.Error):
        rows.extend(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    start = layout.header_index(rows or [[]])
    return start, rows[start] if rows else []


def _read_regular(
    path: Path, encoding: str, header: Row, line_count: int, table: Table
) -> pa.Table | None:
    """The table, if every line below the first is one whole row."""
    chosen = table.choose(header)
    check_limit(table.label, (line_count - 1) * len(chosen), MAX_CELLS, "cells")
    if not header[-1].strip():
        return None
    names = [str(position) for position in range(len(header))]
    # It is quicker to decode the few columns that are kept than the whole file.
    read_as = "utf_8" if encoding in ONE_BYTE else encoding
    try:
        with pa.OSFile(str(path)) as file:
            cells = arrow_csv.read_csv(
                file,
                # Threads pay where many columns are converted. FARS files are read side by side.
                arrow_csv.ReadOptions(
                    column_names=names, encoding=read_as, use_threads=table.layout.keeps_others
                ),
                arrow_csv.ParseOptions(delimiter=table.delimiter, ignore_empty_lines=False),
                arrow_csv.ConvertOptions(
                    include_columns=[names[position] for position in chosen],
                    column_types=dict.fromkeys(names, pa.string()),
                    null_values=[""],
                    strings_can_be_null=True,
                    check_utf8=False,
                ),
            )
    except pa.ArrowInvalid:
        return None
    if read_as != encoding:
        cells = pa.table([decoded(one, encoding) for one in cells.columns], cells.column_names)
    # Arrow lets an unclosed quote swallow the lines after it, and keeps quotes after a space.
    if len(cells) != line_count or any(count(pc.starts_with(one, ' "')) for one in cells.columns):
        return None
    # A spreadsheet pads a footnote with delimiters, so that it looks like a whole row.
    lone = cells.column(0).filter(pc.is_null(cells.columns[-1]))
    worded = pc.unique(lone.filter(pc.match_substring_regex(lone, "[ :]")))
    if any(is_remark(text, follows_gap=True) for text in worded.to_pylist()):
        return None
    return cells.slice(1).rename_columns(list(chosen.values()))


def _parsed(lines: Iterable[str], delimiter: str, label: str) -> Iterator[tuple[int, Row]]:
    text = ""
    unmarked = (text := line.strip(_MARKS) for line in lines)
    reader = csv.reader(unmarked, delimiter=delimiter, skipinitialspace=True, strict=True)
    while True:
        line = reader.line_num + 1
        try:
            yield line, next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            place = f"{label}: the row that starts on line {line:,}"
            if "field limit" in str(error):
                check_cell(f"{place} may have a stray quote", MAX_CELL_CHARACTERS + 1)
            # The Census Bureau quotes every cell, but does not double the quotes inside one.
            inside = re.fullmatch(rf'"(.*)"[{delimiter}]?\s*', text)
            if not inside or reader.line_num > line:
                raise InputError(
                    f"{place} cannot be read ({error}). Look for a stray quote there, or save "
                    "the file again as CSV."
                ) from None
            yield line, inside[1].split(f'"{delimiter}"')
