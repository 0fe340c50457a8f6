"""Excel workbooks: which sheet is the table, and whether it goes on in another."""

import re
from pathlib import Path

import pyarrow as pa

from roadtally.errors import InputError, quoted
from roadtally.ingest.formats.findings import WHOLE_TABLE
from roadtally.ingest.formats.headers import ROWS_SEARCHED, column_name
from roadtally.ingest.formats.rows import Row, is_empty, read_rows
from roadtally.ingest.formats.sheets import Sheet, read_sheets
from roadtally.ingest.formats.table import Table

_NUMBER = re.compile(r"[-+]?[\d.,]+(e[-+]?\d+)?", re.IGNORECASE)
_JOIN = "put all of its rows on one sheet, or in one CSV file"


def read_workbook(path: Path, table: Table) -> pa.Table:
    sheets = [sheet for sheet in read_sheets(path, table.label) if sheet.rows]
    if not sheets:
        raise InputError(f"{table.label}: the workbook is empty. Save it again.")
    sheet = _only_sheet(sheets, table)
    _fill_merged(sheet, table)
    cells = read_rows(enumerate(sheet.rows, 1), table)
    for other in sheets:
        if other is not sheet and len(cells) and _goes_on(other, sheet, table, cells):
            raise InputError(
                f'{table.label}: the table on the sheet "{sheet.name}" seems to go on in '
                f'"{other.name}". If so, {_JOIN}. If not, take that sheet out.'
            )
    return cells


def _only_sheet(sheets: list[Sheet], table: Table) -> Sheet:
    """The sheet that has the table's name, or else the one with most of its columns."""

    def score(sheet: Sheet) -> tuple[bool, int]:
        matches = max(map(table.layout.matches, sheet.rows[:ROWS_SEARCHED]))
        return column_name(sheet.name) == table.layout.name and matches > 0, matches

    best = max(sheets, key=score)
    tied = [sheet.name for sheet in sheets if score(sheet) == score(best)]
    if len(tied) > 1 and score(best)[1]:
        raise InputError(
            f"{table.label}: the sheets {quoted(tied)} could each be the table. "
            f'Name the right one "{table.layout.name}". If it goes on over them, {_JOIN}.'
        )
    return best


def _fill_merged(sheet: Sheet, table: Table) -> None:
    """Excel stores a merged range's value in its first cell alone."""
    start = table.layout.header_index(sheet.rows[:ROWS_SEARCHED])
    chosen = table.choose(sheet.rows[start])
    note = "A merged cell takes the value of its range."
    for (top, left), (bottom, right) in sheet.merged:
        rows = sheet.rows[top : bottom + 1]
        if top <= start or not rows or is_empty(rows[0][left : left + 1]):
            continue
        # A range across an otherwise empty row is a footnote.
        if left < right and is_empty(rows[0][:left] + rows[0][right + 1 :]):
            continue
        value = rows[0][left]
        for position in filter(chosen.__contains__, range(left, right + 1)):
            blanks = sum(not row[position] for row in rows)
            table.findings.note(table.layout.name, chosen[position], note, blanks, value)
            for row in rows:
                row[position] = row[position] or value


def _goes_on(other: Sheet, sheet: Sheet, table: Table, cells: pa.Table) -> bool:
    """Whether the other sheet has further records. A draft or a copy has mostly the same ones."""
    top, layout = other.rows[:ROWS_SEARCHED], table.layout
    start, names = layout.header_index(top), layout.names(table.header)
    theirs = layout.names(top[start])
    keys = _key_columns(table, cells)
    has_header = set(keys) <= set(theirs) and (2 * len(set(names) & set(theirs)) > len(set(theirs)))
    if not has_header:
        if not any(_look_alike(row, sheet.rows[1:ROWS_SEARCHED]) for row in top[-3:]):
            return False
        start, theirs = -1, names
    places = [theirs.index(name) for name in keys]
    rows = (row for row in other.rows[start + 1 :] if not is_empty(row))
    found = {tuple(row[at] for at in places) for row in rows}
    known = set(zip(*(cells[name].fill_null("").to_pylist() for name in keys), strict=True))
    if found - known and len(found & known) <= min(len(found), len(known)) / 2:
        return True
    note = "Another sheet has records of the same table, and is left out."
    table.findings.note(layout.name, WHOLE_TABLE, note, len(found - known), other.name, warn=True)
    return False


def _key_columns(table: Table, cells: pa.Table) -> list[str]:
    """The fewest of the table's first known columns that tell its rows apart, and any ids."""
    known = [name for name in table.layout.columns if name in cells.column_names]
    for count in range(1, len(known)):
        is_unique = len(cells.group_by(known[:count]).aggregate([])) == len(cells)
        if is_unique and not known[count].endswith(("id", "_no")):
            return known[:count]
    return known


def _look_alike(row: Row, models: list[Row]) -> bool:
    """Whether the row is as wide as one of these, with a like first cell and the same numbers."""

    def form(cells: Row) -> tuple[str, list[bool]]:
        first = re.sub(r"\d+", "9", cells[0])
        return first, [bool(_NUMBER.fullmatch(cell)) for cell in cells]

    return not is_empty(row) and any(
        form(row) == form(model) and abs(len(row[0]) - len(model[0])) <= 1 + len(row) // 3
        for model in models
    )
