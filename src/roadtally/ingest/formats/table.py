"""A table as it was read, and its cells as clean text."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from functools import partial
from typing import Any, TypeAlias
from unicodedata import normalize

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted, suggestion
from roadtally.ingest.formats.findings import WHOLE_TABLE, Findings, rows
from roadtally.ingest.formats.headers import Layout, column_name

Column: TypeAlias = pa.ChunkedArray
NO_TEXT = pa.scalar(None, pa.string())
EMPTY_ROW = "An empty row is left out."
_PADDING = " \t\r\n\u00a0\u202f\u200b\ufeff\0"
# As R, pandas, SAS, databases and spreadsheets write a missing value.
_MISSING = pa.array(["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "\\N", "."])
LARGEST_EXACT_FLOAT = 2**53


@dataclass
class Table:
    """Readers fill `cells`; `label` names the file in messages."""

    label: str
    layout: Layout
    findings: Findings
    cells: pa.Table = field(default_factory=lambda: pa.table({}))
    header: Sequence[str] = ()
    delimiter: str | None = None
    is_own_export: bool = False
    """Whether it is a MIPER of Roadtally's from before the column METHOD, which now says so."""
    _cleaned: set[str] = field(default_factory=set)
    _marks: dict[str, str] = field(default_factory=dict)

    def __len__(self) -> int:
        return self.cells.num_rows

    @property
    def columns(self) -> list[str]:
        return self.cells.column_names

    def choose(self, header: Sequence[str]) -> dict[int, str]:
        """Keep the header as it was written, and give the columns to read by position."""
        self.header = header
        return self.layout.chosen(header, self.label)

    def text(self, name: str) -> Column:
        """Unpadded text, null where blank. A column that the table lacks is all null."""
        if name not in self.columns:
            return pa.chunked_array([pa.nulls(len(self), pa.string())])
        if name not in self._cleaned:
            text = _composed(self._unpadded(name))
            is_missing = pc.is_in(text, _MISSING)
            self.note_values(name, "A mark for a missing value is read as blank.", text, is_missing)
            if count(is_missing):
                self._marks[name] = examples(text.filter(is_missing))
            is_blank = pc.or_(is_missing, pc.equal(text, ""))
            self.replace(name, pc.if_else(is_blank, NO_TEXT, text) if count(is_blank) else text)
        return self.cells[name]

    def replace(self, name: str, text: Column) -> None:
        self._cleaned.add(name)
        if name in self.columns:
            self.cells = self.cells.set_column(self.columns.index(name), name, text)
        else:
            self.cells = self.cells.append_column(name, text)

    def set_cells(self, cells: pa.Table, are_clean: bool = False) -> None:
        self.cells, self._cleaned = cells, set(cells.column_names if are_clean else [])

    def has(self, name: str) -> bool:
        """Whether the column is there and has any value."""
        return self.text(name).null_count < len(self)

    def require(self, names: Iterable[str], remedy: str = "Add or rename it.") -> None:
        missing = [name for name in names if name not in self.columns]
        if missing:
            others = set(self.columns) - set(self.layout.columns)
            hint = suggestion(missing[0], sorted(others)).replace("Did you mean", "Is it")
            raise InputError(f"{self.label}: no column {quoted(missing, 20)}.{hint} {remedy}")

    def require_filled(self, name: str) -> None:
        """Report blanks in a column that must have a value on every row."""
        is_blank = pc.is_null(self.text(name))
        if blanks := count(is_blank):
            first = pc.index(is_blank, True).as_py() + 1
            remedy = "Fill it on every row."
            if name in self._marks:
                remedy += (
                    f" {self._marks[name]} is read as blank, in every table. To keep it as a value,"
                    ' give it another name, such as "not applicable", wherever it stands.'
                )
            self.findings.problems.append(
                f'{self.label}: column "{name}" is blank on {rows(blanks)} of {len(self):,}, '
                f"first on row {first:,} below the header. {remedy}"
            )

    def refuse(self, name: str, is_wrong: Column, fault: str, remedy: str = "Correct it.") -> None:
        """Report the rows of a column whose values are wrong, if there are any."""
        if wrong := count(is_wrong):
            self.findings.problems.append(
                f'{self.label}: column "{name}" {fault} on {rows(wrong)}: '
                f"{examples(self.text(name).filter(is_wrong))}. {remedy}"
            )

    def note_values(
        self, name: str, note: str, values: Column, is_odd: Column, warn: bool = False
    ) -> None:
        if odd := count(is_odd):
            example = str(pc.min(values.filter(is_odd)).as_py())
            self.findings.note(self.layout.name, name, note, odd, example, warn)

    def note_rows(self, note: str, row_count: int, warn: bool = False) -> None:
        self.findings.note(self.layout.name, WHOLE_TABLE, note, row_count, self.label, warn)

    def drop_filler(self) -> None:
        """Leave out empty rows, and the header where joined files repeat it."""
        self._drop_rows_of(dict.fromkeys(self.columns, ""), EMPTY_ROW)
        written = zip(self.layout.names(self.header), map(column_name, self.header), strict=True)
        self._drop_rows_of(dict(written), "A row that repeats the header is left out.")

    def _drop_rows_of(self, values: Mapping[str, str], note: str) -> None:
        is_match = pa.scalar(True)
        for name in self.columns:
            text = pc.utf8_lower(self._unpadded(name)) if values[name] else self._unpadded(name)
            is_match = pc.and_(is_match, pc.equal(text, values[name]).fill_null(not values[name]))
            if not count(is_match):
                return
        self.drop(is_match, note)

    def drop(self, is_dropped: Column, note: str, warn: bool = False) -> None:
        if dropped := count(is_dropped):
            self.note_rows(note, dropped, warn)
            self.cells = self.cells.filter(pc.invert(is_dropped))

    def _unpadded(self, name: str) -> Column:
        return pc.utf8_trim(as_text(self.cells[name]), _PADDING)


def as_text(column: Column) -> Column:
    """Typed values as a CSV file would hold them, so that every format is read alike."""
    if pa.types.is_floating(column.type):
        is_whole = pc.and_(
            pc.equal(pc.floor(column), column),
            pc.less(pc.abs(column.cast(pa.float64())), float(LARGEST_EXACT_FLOAT)),
        )
        whole = pc.if_else(is_whole, column, None).cast(pa.int64())
        return pc.coalesce(whole.cast(pa.string()), column.cast(pa.string()))
    if pa.types.is_duration(column.type) or pa.types.is_interval(column.type):
        return by_value(column, _elapsed, pa.string())
    try:
        return column.cast(pa.string())
    except (pa.ArrowNotImplementedError, pa.ArrowInvalid):
        values = [None if value is None else str(value) for value in column.to_pylist()]
        return pa.chunked_array([values], pa.string())


def _elapsed(span: timedelta | pa.MonthDayNano) -> str:
    """As 25:30:00, to the second. Arrow would give a count of units that it does not name."""
    if not isinstance(span, timedelta):
        span = timedelta(30 * span.months + span.days, span.nanoseconds / 1e9)
    minutes, seconds = divmod(abs(round(span.total_seconds())), 60)
    return f"{'-' * (span < timedelta())}{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def _composed(text: Column) -> Column:
    """macOS can store an accent apart from its letter."""
    if pc.all(pc.string_is_ascii(text), min_count=0).as_py():
        return text
    return by_value(text, partial(normalize, "NFC"), pa.string())


def count(flags: Column) -> int:
    return pc.sum(flags).as_py() or 0


def examples(values: Column) -> str:
    """The first few distinct values, whatever the order of the rows."""
    distinct = pc.unique(values).drop_null().sort()[:6].to_pylist()
    return quoted((str(value)[:60] for value in distinct), 5)


def by_value(text: Column, convert: Callable[[Any], object], kind: pa.DataType) -> Column:
    """Convert each distinct value once."""
    distinct, places = encoded(text)
    return pc.take(pa.array([convert(value) for value in distinct.to_pylist()], kind), places)


def encoded(text: Column) -> tuple[pa.Array, Column]:
    """The distinct values, and each row's place among them."""
    chunks = pc.dictionary_encode(text).chunks
    distinct = chunks[0].dictionary if chunks else pa.array([], text.type)
    return distinct, pa.chunked_array([chunk.indices for chunk in chunks], pa.int32())
