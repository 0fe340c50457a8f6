"""tables.xlsx: each table on a sheet, ready to paste."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import ceil
from pathlib import Path
from textwrap import wrap
from typing import Any

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from roadtally.outputs.exports.alcohol_tables import alcohol_tables
from roadtally.outputs.exports.fact_sheet_tables import fact_sheet_tables
from roadtally.outputs.exports.measure_tables import measure_tables
from roadtally.outputs.exports.planning_tables import planning_tables
from roadtally.outputs.exports.sheet import Sheet
from roadtally.outputs.exports.sources import fars_source, survey_source
from roadtally.outputs.exports.travel_tables import travel_tables
from roadtally.outputs.report.headlines import confidence_in_words, headlines
from roadtally.outputs.results import Connection, mart_names, run_facts
from roadtally.outputs.subject import subject_of

_BOLD, _ITALIC, _LINE = Font("Calibri", 11, b=True), Font("Calibri", 11, i=True), Side("thin")
_LINK = Font("Calibri", 11, underline="single", color="1F4E9E")
_ABOVE_AND_BELOW, _BELOW = Border(top=_LINE, bottom=_LINE), Border(bottom=_LINE)
_INDENTED = Alignment(indent=1, horizontal="left")
_HEADER_ROW = 4
_LONGEST_NAME = 31
_LINE_HEIGHT = 15


def write_workbook(connection: Connection, path: Path) -> None:
    sheets = list(_named(sheet for sheet in _sheets(connection) if len(sheet.rows)))
    listing = pd.DataFrame({"sheet": [s.name for s in sheets], "table": [s.title for s in sheets]})
    is_synthetic = run_facts(connection)["is_synthetic"] == "true"
    book = Workbook()
    book.remove(book.worksheets[0])
    for sheet in [Sheet("Contents", "Roadtally's tables", listing), *sheets]:
        _fill(book.create_sheet(sheet.name), sheet, is_synthetic)
    for row, sheet in enumerate(sheets, _HEADER_ROW + 1):
        cell = book["Contents"].cell(row, 1)
        cell.hyperlink = Hyperlink(cell.coordinate, location=f"'{sheet.name}'!A1")
        cell.font = _LINK
    book.save(path)


def _sheets(connection: Connection) -> Iterator[Sheet]:
    marts = mart_names(connection)
    alcohol: list[Sheet] = []
    travel, sources = [], []
    if "alcohol_estimates" in marts:
        sources.append(fars_source(connection))
        alcohol += measure_tables(connection)
        if subject := subject_of(connection):
            alcohol += planning_tables(connection, subject)
            alcohol += fact_sheet_tables(connection, subject)
        alcohol = [
            replace(one, source=sources[-1]) for one in [*alcohol, *alcohol_tables(connection)]
        ]
    if "travel_estimates" in marts:
        sources.append(survey_source(connection))
        travel = [replace(one, source=sources[-1]) for one in travel_tables(connection)]
    yield replace(_summary(connection), source=" ".join(sources))
    yield from alcohol + travel
    if "travel_mailout" in marts:
        rows = connection.sql("from marts.travel_mailout").df()
        yield Sheet("Mail-out", "Invitations by stratum, month and mailing day", rows)


def _summary(connection: Connection) -> Sheet:
    rows = [
        {
            "subject": one.topic,
            "figure": f"{one.value} {one.label}",
            f"{confidence_in_words(connection)} interval": one.limits,
            "note": "; ".join(filter(None, ["unreliable" * (not one.is_reliable), one.warning])),
        }
        for one in headlines(connection)
    ]
    return Sheet("Headlines", "The main figures, in words", pd.DataFrame(rows))


def _named(sheets: Iterator[Sheet]) -> Iterator[Sheet]:
    """A name may come from a user's column, and Excel's are short, plain and distinct."""
    taken: set[str] = set()
    for sheet in sheets:
        plain = name = re.sub(r"[^\w ,.+-]", " ", sheet.name)[:_LONGEST_NAME].strip()
        while name.lower() in taken:
            name = f"{plain[: _LONGEST_NAME - 5]} {len(taken)}"
        taken.add(name.lower())
        yield replace(sheet, name=name)


def _fill(page: Worksheet, sheet: Sheet, is_synthetic: bool) -> None:
    widths, header_lines = [], 1
    for column, (name, values) in enumerate(sheet.rows.items(), 1):
        cells = enumerate(values.tolist())
        known = {place: value for place, value in cells if not pd.isna(value)}
        is_text = not (known and pd.api.types.is_numeric_dtype(values))
        heading = _heading(str(name))
        header = _put(page, _HEADER_ROW, column, heading)
        # Text that follows a number needs a gap before it.
        is_indented = is_text and column > 1
        header.font, header.border = _BOLD, _ABOVE_AND_BELOW
        side = "left" if is_text else "right"
        header.alignment = Alignment(side, "bottom", wrap_text=True, indent=int(is_indented))
        formats = ["General"] * len(values) if is_text else _formats(sheet, str(name), values)
        stars = sheet.unreliable.get(str(name))
        for place, value in known.items():
            cell = _put(page, _HEADER_ROW + 1 + place, column, value)
            cell.number_format = formats[place] + '"*"' * bool(stars and stars[place])
            if sheet.widths:
                cell.alignment = Alignment(side, "top", wrap_text=True, indent=int(is_indented))
            elif is_indented:
                cell.alignment = _INDENTED
        page.cell(_HEADER_ROW + len(values), column).border = _BELOW
        fitted = _width(heading, known.values(), is_text)
        widths.append(sheet.widths[column - 1] if sheet.widths else fitted)
        page.column_dimensions[get_column_letter(column)].width = widths[-1]
        header_lines = max(header_lines, ceil(1.3 * len(heading) / widths[-1]))
    page.row_dimensions[_HEADER_ROW].height = _LINE_HEIGHT * header_lines
    _put(page, 1, 1, "SYNTHETIC DATA. " * is_synthetic + sheet.title).font = _BOLD
    for row, text in [(2, sheet.note), (3, sheet.source)]:
        _paragraph(page, row, text.strip(), widths)
    page.freeze_panes = f"A{_HEADER_ROW + 1}"
    page.sheet_view.showGridLines = False
    page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
    page.print_title_rows = f"1:{_HEADER_ROW}"
    if sheet.widths:
        _fit_portrait(page, sheet.widths)


def _fit_portrait(page: Worksheet, widths: Sequence[int]) -> None:
    page.page_setup.orientation = "portrait"
    page.page_margins.left = page.page_margins.right = 0.5
    for cells in page.iter_rows(min_row=_HEADER_ROW + 1):
        lines = [
            len(wrap(cell.value, width - 2))
            for cell, width in zip(cells, widths, strict=True)
            if isinstance(cell.value, str)
        ]
        page.row_dimensions[cells[0].row].height = _LINE_HEIGHT * max(lines, default=1)


def _paragraph(page: Worksheet, row: int, text: str, widths: list[int]) -> None:
    """Wrapped over the first columns, about as wide as a screen."""
    columns = max(1, sum(sum(widths[:count]) <= 160 for count in range(1, len(widths) + 1)))
    cell = _put(page, row, 1, text)
    cell.font, cell.alignment = _ITALIC, Alignment(vertical="top", wrap_text=True)
    page.merge_cells(start_row=row, end_row=row, start_column=1, end_column=columns)
    lines = ceil(1.05 * len(text) / sum(widths[:columns]))
    page.row_dimensions[row].height = _LINE_HEIGHT * max(lines, 1)


def _put(page: Worksheet, row: int, column: int, value: object) -> Cell:
    is_text = isinstance(value, str)
    cell = page.cell(row, column, ILLEGAL_CHARACTERS_RE.sub(" ", str(value)) if is_text else value)
    if is_text:
        # Otherwise text that starts with = is stored as a formula.
        cell.data_type = "s"
    return cell


def _heading(name: str) -> str:
    return (name[:1].upper() + name[1:]).replace("_", " ")


def _formats(sheet: Sheet, name: str, values: pd.Series) -> list[str]:
    if name not in sheet.decimals:
        return [_usual_format(name, values)] * len(values)
    decimals = np.broadcast_to(sheet.decimals[name], len(values))
    return [f"#,##0.{'0' * one}".rstrip(".") for one in decimals]


def _usual_format(name: str, values: pd.Series) -> str:
    if name == "year":
        return "0"
    if pd.api.types.is_integer_dtype(values):
        return "#,##0"
    if "%" in name:
        return "0.0"
    return "[>=1000]#,##0;[<=-1000]-#,##0;0.000"


def _width(heading: str, known: Iterable[Any], is_text: bool) -> int:
    texts = [str(value) if is_text else f"{value:,.0f}" for value in known]
    # A line is not broken before a full stop, as in BAC .08+.
    words = re.split(r" (?!\.)", heading)
    return min(max([7, *map(len, words), *map(len, texts)]), 90) + 3
