"""tables.xlsx: each table of the two reports on a sheet, ready to paste."""

from pathlib import Path

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from roadtally.outputs.exports.alcohol_tables import alcohol_tables
from roadtally.outputs.exports.sheet import Sheet
from roadtally.outputs.exports.travel_tables import travel_tables
from roadtally.outputs.results import Connection, mart_names, run_facts

_BOLD, _ITALIC, _LINE = Font(bold=True), Font(italic=True), Side("thin")
_HEADER_ROW = 4


def write_workbook(connection: Connection, path: Path) -> None:
    marts = mart_names(connection)
    sources = {"alcohol_estimates": alcohol_tables, "travel_estimates": travel_tables}
    sheets = [one for mart, find in sources.items() if mart in marts for one in find(connection)]
    if "travel_mailout" in marts:
        rows = connection.sql("from marts.travel_mailout").df()
        sheets.append(Sheet("Mail-out", "Invitations by stratum, month and mailing day", rows))
    sheets = [sheet for sheet in sheets if len(sheet.rows)]
    listing = pd.DataFrame({"sheet": [s.name for s in sheets], "table": [s.title for s in sheets]})
    is_synthetic = run_facts(connection)["is_synthetic"] == "true"
    book = Workbook()
    book.remove(book.worksheets[0])
    for sheet in [Sheet("Contents", "Roadtally's tables", listing), *sheets]:
        _fill(book.create_sheet(sheet.name), sheet, is_synthetic)
    book.save(path)


def _fill(page: Worksheet, sheet: Sheet, is_synthetic: bool) -> None:
    _put(page, 1, 1, "SYNTHETIC DATA. " * is_synthetic + sheet.title).font = _BOLD
    _put(page, 2, 1, sheet.note).font = _ITALIC
    for column, (name, values) in enumerate(sheet.rows.items(), 1):
        is_text = not pd.api.types.is_numeric_dtype(values)
        header = _put(page, _HEADER_ROW, column, _heading(str(name)))
        header.font, header.border = _BOLD, Border(top=_LINE, bottom=_LINE)
        header.alignment = Alignment("left" if is_text else "right", "bottom", wrap_text=True)
        shown = "General" if is_text else _number_format(str(name), values)
        doubts = sheet.unreliable.get(str(name), [False] * len(values))
        for row, (value, is_unreliable) in enumerate(zip(values, doubts, strict=True), 1):
            cell = _put(page, _HEADER_ROW + row, column, None if pd.isna(value) else value)
            cell.number_format = f'{shown}"*"' if is_unreliable else shown
        page.cell(_HEADER_ROW + len(values), column).border = Border(bottom=_LINE)
        page.column_dimensions[get_column_letter(column)].width = _width(values, is_text)
    page.freeze_panes = f"A{_HEADER_ROW + 1}"
    page.sheet_view.showGridLines = False


def _put(page: Worksheet, row: int, column: int, value: object) -> Cell:
    is_text = isinstance(value, str)
    cell = page.cell(row, column, ILLEGAL_CHARACTERS_RE.sub(" ", str(value)) if is_text else value)
    if is_text:
        # Otherwise text that starts with = is stored as a formula.
        cell.data_type = "s"
    return cell


def _heading(name: str) -> str:
    return (name[:1].upper() + name[1:]).replace("_", " ")


def _number_format(name: str, values: pd.Series) -> str:
    if name == "year":
        return "0"
    if pd.api.types.is_integer_dtype(values):
        return "#,##0"
    if "%" in name:
        return "0.0"
    return "[>=1000]#,##0;[<=-1000]-#,##0;0.000"


def _width(values: pd.Series, is_text: bool) -> int:
    known = values.dropna()
    texts = known.astype(str) if is_text else [f"{value:,.0f}" for value in known]
    return min(max([10, *map(len, texts)]), 90) + 3
