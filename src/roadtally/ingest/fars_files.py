"""FARS tables cut into parts of one year and area, which wait on disk until their year's turn."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted
from roadtally.ingest.fars_layout import (
    CODES,
    FIRST_YEAR,
    HIGHEST_BAC,
    IMPUTED,
    KEYS,
    LAST_YEAR,
    OPTIONAL,
    PUERTO_RICO,
    USE_CSV,
    WORDED,
    columns_of,
    table_named,
)
from roadtally.ingest.fars_years import UnknownYearError, four_digits, named_years, possible_years
from roadtally.ingest.formats.headers import Layout
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.integrity import unmatched
from roadtally.ingest.formats.numbers import inferred, integers
from roadtally.ingest.formats.table import Column, Table
from roadtally.parallel import started

# NHTSA's Puerto Rico file of 1989 has one crash in Pennsylvania. It is no national file for that.
_ISLAND_FILE_SHARE = 0.99


@dataclass(frozen=True)
class Part:
    label: str
    path: Path
    schema: pa.Schema

    def rows(self) -> pa.Table:
        with pa.OSFile(str(self.path)) as file:
            return pa.ipc.open_file(file).read_all()


class Parts:
    """`found[year, area][table]` lists the copies of that table."""

    def __init__(self, inputs: Inputs, other_columns: Sequence[str], folder: Path) -> None:
        self.found: dict[tuple[int, str], dict[str, list[Part]]] = defaultdict(dict)
        self._inputs = inputs
        self._other_columns = other_columns
        self._paths = (folder / str(number) for number in count())
        self._accident_years: dict[str, set[int]] = {}

    def read_all(self, threads: int) -> None:
        """Accident tables come first: they tell the others their year and area."""
        for name in KEYS:
            # An accident table that could not be read would have told the year.
            follows_from_it = [UnknownYearError] if self._inputs.findings.problems else []
            sources = [one for one in self._inputs.sources if table_named(one.stem) == name]
            readable = (source for source in sources if source.is_readable)
            for table in started(partial(self._read, name), readable, threads):
                with self._inputs.findings.collecting(), suppress(*follows_from_it):
                    self._cut(table.result(), name)
            for source in (source for source in sources if not source.is_readable):
                with self._inputs.findings.collecting():
                    self._refuse_unless_read(source, name)

    def _refuse_unless_read(self, source: Source, name: str) -> None:
        years = {year for (year, _), tables in self.found.items() if name in tables}
        if not years.intersection(named_years(source.label)[:1]):
            raise InputError(f"{source.label}: this format cannot be read. {USE_CSV}")
        self._inputs.note_unread(name, source)

    def _others(self, name: str) -> list[str]:
        others = list(dict.fromkeys([*self._other_columns, *WORDED.get(name, [])]))
        return ["bacs", "method", "p11"] if name == "miper" else others

    def _read(self, name: str, source: Source) -> Table:
        known = [*KEYS[name], *CODES[name], "year", "area", "state", *self._others(name)]
        layout = Layout(name, known, keeps_others=False, aliases={"caseyear": "year"})
        try:
            return self._inputs.read(source, layout)
        except InputError as problem:
            is_fixed_width = source.label.lower().endswith(".txt")
            raise InputError(f"{problem} {USE_CSV}" if is_fixed_width else str(problem)) from None

    def _cut(self, table: Table, name: str) -> None:
        if name == "miper":
            _drop_own_imputations(table)
        if not len(table):
            return
        rows = _typed(table, self._others(name))
        years = self._years(table, rows)
        for year in sorted(pc.unique(years).drop_null().to_pylist()):
            is_of_year = pc.equal(years, year)
            of_year = _where(rows, is_of_year)
            _check_columns(table, of_year, year)
            is_island = self._is_island(table, of_year, is_of_year, year)
            for area, is_in_area in [("US", pc.invert(is_island)), ("PR", is_island)]:
                if part := _where(of_year, is_in_area):
                    copies = self.found[year, area].setdefault(name, [])
                    copies.append(self._kept(table.label, part))
            if name == "accident":
                self._accident_years.setdefault(table.label, set()).add(year)

    def _years(self, table: Table, rows: pa.Table) -> Column:
        if table.has("year"):
            table.require_filled("year")
            written = integers(table, "year", pa.int32())
            distinct = pc.unique(written).drop_null()
            in_full = pa.array(map(four_digits, distinct.to_pylist()), pa.int32())
            years = pc.take(in_full, pc.index_in(written, distinct))
        else:
            is_accident = table.layout.name == "accident"
            possible = possible_years(table.label, {} if is_accident else self._accident_years)
            if len(possible) > 1 and table.layout.name == "miper":
                possible.sort(key=lambda year: self._strangers(rows, year))
            years = pa.chunked_array([pa.repeat(pa.scalar(possible[0], pa.int32()), len(rows))])
        outside = [
            y for y in pc.unique(years).to_pylist() if y and not FIRST_YEAR <= y <= LAST_YEAR
        ]
        if outside:
            raise InputError(
                f"{table.label}: the year {quoted(sorted(outside))} cannot be built. "
                f"Give years from {FIRST_YEAR} on: earlier ones have other codes."
            )
        return years

    def _strangers(self, imputed: pa.Table, year: int) -> int:
        """How many of these imputed people are not among the year's."""
        for area in ["US", "PR"]:
            for part in self.found.get((year, area), {}).get("person", [])[:1]:
                imputed = unmatched(imputed, part.rows(), KEYS["person"])
        return len(imputed)

    def _is_island(self, table: Table, rows: pa.Table, is_of_year: Column, year: int) -> Column:
        """Which of a year's rows belong to Puerto Rico."""
        if table.has("area"):
            areas = pc.utf8_upper(table.text("area"))
            if pc.all(pc.is_in(areas, pa.array(["US", "PR"]))).as_py():
                return pc.equal(areas.filter(is_of_year), "PR")
        is_island = pc.equal(integers(table, "state", pa.int32()).filter(is_of_year), PUERTO_RICO)
        island_crashes = self.found.get((year, "PR"), {}).get("accident")
        if is_island.null_count and island_crashes:
            crashes = island_crashes[0].rows().filter(pc.field("state") == PUERTO_RICO)
            is_known = pc.is_in(rows["st_case"], crashes["st_case"])
            is_island = pc.coalesce(is_island, pc.or_(is_known, (year, "US") not in self.found))
        is_island = is_island.fill_null(False)
        return pc.or_(is_island, pc.mean(is_island).as_py() >= _ISLAND_FILE_SHARE)

    def _kept(self, label: str, rows: pa.Table) -> Part:
        # A column without values is one that the year does not have.
        filled = [name for name in rows.column_names if rows[name].null_count < len(rows)]
        rows = rows.select([n for n in rows.column_names if n in filled or n in KEYS["person"]])
        part = Part(label, next(self._paths), rows.schema)
        with pa.ipc.new_file(str(part.path), rows.schema) as file:
            file.write_table(rows)
        return part


def _where(rows: pa.Table, is_kept: Column) -> pa.Table:
    return rows if pc.all(is_kept, skip_nulls=False).as_py() else rows.filter(is_kept)


def _drop_own_imputations(table: Table) -> None:
    """NHTSA's MIPER has ten imputations and names no method. We export its values as published."""
    names_another = pc.not_equal(pc.utf8_lower(table.text("method")), "published")
    is_ours = pc.or_(names_another.fill_null(table.is_own_export), pc.is_valid(table.text("p11")))
    note = (
        "Imputations that Roadtally exported are not NHTSA's, and are left out. "
        "For NHTSA's figures, give its own miper."
    )
    table.drop(is_ours, note, warn=True)


def _typed(table: Table, other_columns: Sequence[str]) -> pa.Table:
    name = table.layout.name
    if "bacs" in table.columns:
        _spread_bacs(table)
    table.require(KEYS[name], USE_CSV)
    listed = [column for column in KEYS[name] + CODES[name] if column in table.columns]
    columns = {column: integers(table, column, pa.int32()) for column in listed}
    for column in set(listed) & {*KEYS[name], *IMPUTED, "state", "fatals", "per_typ"}:
        if columns[column].null_count:
            table.require_filled(column)
    for column in sorted(set(listed) & set(IMPUTED)):
        is_outside = pc.or_(pc.less(columns[column], 0), pc.greater(columns[column], HIGHEST_BAC))
        fault = f"is not a BAC in hundredths from 0 to {HIGHEST_BAC}"
        table.refuse(column, is_outside, fault, "Use NHTSA's MIPER as it is published.")
    others = [column for column in other_columns if column in table.columns and name != "miper"]
    return pa.table(columns | {column: inferred(table, column) for column in others})


def _spread_bacs(table: Table) -> None:
    """Our own raw schema holds the ten values as a list."""
    try:
        lists = table.cells["bacs"].cast(pa.list_(pa.int32(), len(IMPUTED)))
    except pa.ArrowException:
        raise InputError(
            f'{table.label}: column "bacs" must be a list of ten whole numbers. Or give P1 to P10.'
        ) from None
    for position, name in enumerate(IMPUTED):
        if name not in table.columns:
            table.cells = table.cells.append_column(name, pc.list_element(lists, position))


def _check_columns(table: Table, rows: pa.Table, year: int) -> None:
    absent = [
        name
        for name in columns_of(table.layout.name, year)
        if name not in table.columns or rows[name].null_count == len(rows)
    ]
    if needed := [name.upper() for name in absent if name not in OPTIONAL]:
        raise InputError(
            f"{table.label}: column {quoted(needed, 10)} is missing or empty, and {year} needs it. "
            + USE_CSV
        )
    for name in absent:
        note = "The column is missing or empty in a year that has it, so it is read as unknown."
        table.findings.note(table.layout.name, name, note, len(rows), str(year))
