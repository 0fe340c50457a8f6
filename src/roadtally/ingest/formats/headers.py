"""Which row is the header, and which columns of it to read."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from unicodedata import normalize

import pyarrow as pa

from roadtally.errors import InputError, quoted
from roadtally.ingest.formats.limits import MAX_COLUMNS, check_cell, check_limit

ROWS_SEARCHED = 50
# The last is a byte-order mark that was read as Windows-1252 and saved again.
_INVISIBLE = re.compile("[\ufeff\u200b\0]|\u00ef\u00bb\u00bf")


@dataclass(frozen=True)
class Layout:
    """What a caller knows of a table before it is read."""

    name: str
    columns: Sequence[str]
    keeps_others: bool = True
    aliases: Mapping[str, str] = field(default_factory=dict)
    read_form: Callable[[Path, str], pa.Table | None] | None = None
    """Reads an agency's form, given its path and label. For any other file it gives None."""

    @cached_property
    def _by_letters(self) -> dict[str, str]:
        spellings = {name: name for name in self.columns} | dict(self.aliases)
        return {_letters(spelling): name for spelling, name in spellings.items()}

    def names(self, header: Sequence[str]) -> list[str]:
        """Lower-case names. "Household ID" is household_id, unless another column is."""
        plain = [column_name(cell) for cell in header]
        taken = set(plain)
        meant = [self._by_letters.get(_letters(name), name) for name in plain]
        return [name if one in taken else one for name, one in zip(plain, meant, strict=True)]

    def matches(self, row: Sequence[str]) -> int:
        return len(set(self.names(row)).intersection(self.columns))

    def header_index(self, rows: Sequence[Sequence[str]]) -> int:
        """The first row with the most known names; without any, the first of the fullest."""
        scores = [self.matches(row) for row in rows]
        if not any(scores):
            scores = [sum(bool(cell.strip()) for cell in row) for row in rows]
        return scores.index(max(scores))

    def chosen(self, header: Sequence[str], label: str) -> dict[int, str]:
        """The name of each column to read, by position."""
        check_limit(label, len(header), MAX_COLUMNS, "columns")
        check_cell(f"{label}, in the header", max(map(len, header), default=0))
        chosen = {
            position: name
            for position, name in enumerate(self.names(header))
            if name and (self.keeps_others or name in self.columns)
        }
        repeated = [name for name, count in Counter(chosen.values()).items() if count > 1]
        if repeated:
            raise InputError(
                f"{label}: more than one column is named {quoted(repeated)}. Rename or remove one."
            )
        if not set(chosen.values()).intersection(self.columns):
            raise InputError(
                f"{label}: no header with columns such as {quoted(self.columns, 4)} was found, "
                f"only {quoted((cell[:40] for cell in header), 4)}. The table needs a row of "
                "column names, and a text file needs commas, semicolons or tabs between cells."
            )
        return chosen


@lru_cache(MAX_COLUMNS)
def column_name(cell: str) -> str:
    return " ".join(_INVISIBLE.sub("", normalize("NFC", cell)).lower().split())


@lru_cache(MAX_COLUMNS)
def _letters(name: str) -> str:
    return re.sub(r"[ _.\-]", "", name)
