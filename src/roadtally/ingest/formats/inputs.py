"""The tables that an input offers, whether it is a folder, a zip or a schema."""

from collections.abc import Callable
from dataclasses import dataclass, field

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted
from roadtally.ingest.formats.findings import WHOLE_TABLE, Findings
from roadtally.ingest.formats.headers import Layout
from roadtally.ingest.formats.limits import MAX_CELL_CHARACTERS, check_cell
from roadtally.ingest.formats.table import Table


@dataclass(frozen=True)
class Source:
    """A table that has been found but not read."""

    label: str
    """Its path from the input's own name down, through any zips."""
    stem: str
    """Its lower-case name, without suffixes or the marks that a copy gets."""
    load: Callable[[Table], pa.Table]
    is_readable: bool = True
    is_synthetic: bool = False


@dataclass
class Inputs:
    label: str
    findings: Findings = field(default_factory=Findings)
    sources: list[Source] = field(default_factory=list)
    fingerprints: dict[str, str] = field(default_factory=dict)
    """What identifies each file or table that was read, by name."""
    is_synthetic: bool = False

    def read(self, source: Source, layout: Layout) -> Table:
        table = Table(source.label, layout, self.findings)
        table.cells = source.load(table)
        _check_cells(table)
        table.drop_filler()
        if not len(table):
            raise InputError(f"{table.label}: there is a header but no rows. Fill or remove it.")
        return table

    def note_unread(self, name: str, source: Source) -> None:
        note = "A file in a format that cannot be read is left out for another of the same table."
        self.findings.note(name, WHOLE_TABLE, note, 1, source.label, warn=True)

    def contents(self) -> str:
        """A sentence on what is there, for when a table is not."""
        labels = [source.label for source in self.sources]
        return f"Found: {quoted(labels)}." if labels else "It holds no table."


def _check_cells(table: Table) -> None:
    for name, column in zip(table.columns, table.cells.columns, strict=True):
        is_text = pa.types.is_string(column.type) or pa.types.is_large_string(column.type)
        # Bytes are counted at no cost, and characters are never more.
        if is_text and (pc.max(pc.binary_length(column)).as_py() or 0) > MAX_CELL_CHARACTERS:
            check_cell(f'{table.label}, column "{name}"', pc.max(pc.utf8_length(column)).as_py())
