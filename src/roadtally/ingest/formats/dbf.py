"""dBASE tables. Records have one width, so numpy cuts out a column without a loop over rows."""

import struct
from pathlib import Path

import numpy as np
import pyarrow as pa

from roadtally.errors import InputError
from roadtally.ingest.formats.encodings import check_one_encoding, encoding_of_cells
from roadtally.ingest.formats.limits import MAX_CELLS, check_limit
from roadtally.ingest.formats.table import Table

_DESCRIPTOR = struct.Struct("11sc4xB15x")
_END_OF_HEADER = b"\r"
_TEXT_KINDS = b"CNFDL"
# NHTSA's files mark a missing number by filling its 16 places with nines.
_FEWEST_NINES = 12


def read_dbf(path: Path, table: Table) -> pa.Table:
    with path.open("rb") as file:
        row_count, header_size, row_size = struct.unpack("<4xIHH20x", file.read(32))
        fields = []
        while (descriptor := file.read(32))[:1] != _END_OF_HEADER and file.tell() < header_size:
            fields.append(_DESCRIPTOR.unpack(descriptor))
    # Each record starts with a byte that marks it as deleted or not.
    starts = np.cumsum([1] + [width for _, _, width in fields])
    if starts[-1] != row_size or path.stat().st_size < header_size + row_count * row_size:
        raise ValueError("its size is not the one that its header gives")
    records = np.memmap(path, np.uint8, "r", header_size, (row_count, row_size))
    is_kept = records[:, 0] != ord("*")
    table.note_rows("A record that is marked as deleted is left out.", int((~is_kept).sum()))
    header, _ = _decoded([name.partition(b"\0")[0] for name, _, _ in fields])
    columns, chosen = {}, table.choose(header)
    check_limit(table.label, row_count * len(chosen), MAX_CELLS, "cells")
    for position, name in chosen.items():
        _, kind, width = fields[position]
        if kind not in _TEXT_KINDS:
            raise InputError(f'{table.label}: column "{name}" is binary. Save the table as CSV.')
        cells = records[is_kept, starts[position] : starts[position + 1]]
        distinct, places = np.unique(cells.view(f"S{width}").ravel(), return_inverse=True)
        texts, encoding = _decoded([cell.strip(b" \0") for cell in distinct])
        values = pa.array([_value(text, kind) for text in texts], pa.string())
        check_one_encoding(pa.table({name: values}), encoding, table.label)
        columns[name] = values.take(places)
    return pa.table(columns)


def _decoded(cells: list[bytes]) -> tuple[list[str], str]:
    encoding = encoding_of_cells(cells)
    return [cell.decode(encoding) for cell in cells], encoding


def _value(text: str, kind: bytes) -> str | None:
    if kind not in b"NF":
        return text
    if not text.strip("*") or (len(text) >= _FEWEST_NINES and not text.strip("9.")):
        return None
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text.lower() else text
