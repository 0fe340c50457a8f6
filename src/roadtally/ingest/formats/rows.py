"""The table among rows of text, which may have a title above it and remarks below."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError
from roadtally.ingest.formats.headers import ROWS_SEARCHED
from roadtally.ingest.formats.limits import MAX_CELLS, check_limit
from roadtally.ingest.formats.table import EMPTY_ROW, NO_TEXT, Table

Row = list[str]
_REMARK = re.compile(r"\s*(#\s|(sources?|notes?)\s*:)", re.IGNORECASE)
_ROWS_AT_ONCE = 500


def read_rows(numbered: Iterator[tuple[int, Row]], table: Table) -> pa.Table:
    """The rows come with their line numbers."""
    top = list(islice(numbered, ROWS_SEARCHED))
    start = table.layout.header_index([row for _, row in top])
    header = top[start][1]
    chosen = table.choose(header)
    titles = sum(not is_empty(row) for _, row in top[:start])
    table.note_rows("A row above the header is left out.", titles)
    records = _records(chain(top[start + 1 :], numbered), header, table)
    schema = pa.schema(dict.fromkeys(chosen.values(), pa.string()))
    batches, cell_count = [], 0
    while batch := list(islice(records, _ROWS_AT_ONCE)):
        cell_count += len(batch) * len(chosen)
        check_limit(table.label, cell_count, MAX_CELLS, "cells")
        columns = list(zip(*batch, strict=False))
        batches.append(pa.record_batch([columns[position] for position in chosen], schema))
    texts = pa.Table.from_batches(batches, schema).combine_chunks().columns
    return pa.table([pc.if_else(pc.equal(one, ""), NO_TEXT, one) for one in texts], schema=schema)


def is_empty(row: Row) -> bool:
    return not any(map(str.strip, row))


def is_remark(cell: str, follows_gap: bool) -> bool:
    """Whether a cell that is alone in its row is a footnote."""
    return bool(_REMARK.match(cell)) or (follows_gap and len(cell.split()) > 2)


def _records(numbered: Iterable[tuple[int, Row]], header: Row, table: Table) -> Iterator[Row]:
    width = max(position for position, name in enumerate(header) if name.strip()) + 1
    follows_gap = False
    for line, row in numbered:
        filled = list(islice(filter(str.strip, row), 2))
        if not filled:
            table.note_rows(EMPTY_ROW, 1)
            follows_gap = True
        elif len(filled) == 1 < width and is_remark(filled[0], follows_gap):
            table.note_rows("A row that holds only a remark is left out.", 1, warn=True)
        elif len(row) < width or not is_empty(row[width:]):
            raise InputError(
                f"{table.label}: line {line:,} has {len(row)} cells, but the header names {width}. "
                f'It starts "{(table.delimiter or ",").join(row)[:60]}". The file may be cut '
                "short, a column may lack its name, or a cell with a comma may need quotes."
            )
        else:
            follows_gap = False
            yield row
