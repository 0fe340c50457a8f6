"""FHWA's table VM-2, a year's vehicle miles by state, in the workbook that FHWA publishes."""

import re
from math import isclose
from pathlib import Path

import pyarrow as pa

from roadtally.errors import InputError
from roadtally.ingest.formats.rows import Row
from roadtally.ingest.formats.sheets import read_sheets

_TOTALS = [f"{area}vehicle_miles_millions" for area in ["rural_", "urban_", ""]]
_COLUMNS = pa.schema(
    dict.fromkeys(["state", "year", *_TOTALS], pa.string()) | {"is_metric": pa.bool_()}
)
_TOP_ROWS = 30
_FOOTNOTE_MARKS = re.compile(r"(\s*(\(\d+\)|\d+/|\*+),?)+$")
_TOTAL = re.compile(r"(u\.? ?s\.? |grand )?total", re.IGNORECASE)
_STATES_AND_DC = 51
_KILOMETERS_IN_A_MILE = 1.609344
_AS_PUBLISHED = "Give the file as FHWA published it, or a table of your own named vehicle_miles."


def read_vm2(path: Path, label: str) -> pa.Table | None:
    """`state`, `year` and the three totals of miles, as text. None if no sheet is a VM-2.

    `is_metric` marks the rows of a VM-2M, whose kilometers have been converted.
    """
    sheets = (
        [[" ".join(cell.split()) for cell in row] for row in sheet.rows]
        for sheet in read_sheets(path, label)
    )
    tables = [table for rows in sheets if (table := _table(rows, label)) is not None]
    return pa.concat_tables(tables) if tables else None


def _table(rows: list[Row], label: str) -> pa.Table | None:
    headers = [no for no, row in enumerate(rows[:_TOP_ROWS]) if "STATE" in map(str.upper, row)]
    above = rows[: headers[0]] if headers else []
    title = " ".join(cell for row in above for cell in row if cell).upper()
    if not re.search(r"\bVM ?- ?2M?\b|FUNCTIONAL SYSTEM TRAVEL", title):
        return None
    year = re.search(r"TRAVEL ?[-\u2013,] ?((?:19|20)\d\d)\b", title)
    unit = re.search(r"VEHICLE ?-? ?(MILES|KILOMETERS|KILOMETRES).*MILLIONS", title)
    if not year or not unit:
        raise InputError(
            f"{label}: the title of the table VM-2 does not give its year, and vehicle-miles or "
            f"kilometers in millions. {_AS_PUBLISHED}"
        )
    body = _body(rows, headers[0], label)
    _check_sum(body, label)
    is_metric = unit[1] != "MILES"
    rows_of_states = [
        {"state": name, "year": year[1], "is_metric": is_metric}
        | dict(zip(_TOTALS, map(_in_miles if is_metric else str, _filled(cells)), strict=True))
        for name, cells in body
        if not _TOTAL.fullmatch(name)
    ]
    return pa.Table.from_pylist(rows_of_states, _COLUMNS)


def _filled(totals: Row) -> Row:
    """The District of Columbia has a dash for its rural miles."""
    return [*(one if _number(one) else "0" for one in totals[:2]), totals[2]]


def _in_miles(cell: str) -> str:
    kilometers = _number(cell)
    return cell if kilometers is None else repr(kilometers / _KILOMETERS_IN_A_MILE)


def _body(rows: list[Row], header: int, label: str) -> list[tuple[str, Row]]:
    """Each row's name, and its rural, urban and whole totals."""
    first = [cell.upper() for cell in rows[header]].index("STATE")
    nearby = rows[max(header - 2, 0) : header + 3]
    totals = sorted(
        {at for row in nearby for at, cell in enumerate(row) if cell.upper() == "TOTAL"}
    )
    if len(totals) != 3:
        raise InputError(
            f"{label}: the table VM-2 has {len(totals)} columns headed TOTAL, where the rural, the "
            f"urban and the whole are expected. {_AS_PUBLISHED}"
        )
    body = [
        (_FOOTNOTE_MARKS.sub("", row[first]), [row[at] for at in totals])
        for row in rows[header + 1 :]
        # Footnotes have text in one cell alone.
        if row[first] and any(_number(cell) is not None for cell in row[first + 1 :])
    ]
    for name, cells in body:
        rural, urban, whole = map(_number, cells)
        if whole and not isclose((rural or 0) + (urban or 0), whole, abs_tol=2):
            raise InputError(
                f'{label}: the TOTAL of "{name}" is {whole:,.0f}, which is not its rural total '
                f"plus its urban one. {_AS_PUBLISHED}"
            )
    return body


def _check_sum(body: list[tuple[str, Row]], label: str) -> None:
    """The first total follows the 50 states and DC."""
    totals = [no for no, (name, _) in enumerate(body) if _TOTAL.fullmatch(name)]
    if totals and totals[0] == _STATES_AND_DC:
        *states, total = (_number(cells[-1]) or 0 for _, cells in body[: totals[0] + 1])
        if not isclose(sum(states), total, abs_tol=_STATES_AND_DC):
            raise InputError(
                f'{label}: the states add up to {sum(states):,.0f}, but "{body[totals[0]][0]}" is '
                f"{total:,.0f}. {_AS_PUBLISHED}"
            )


def _number(cell: str) -> float | None:
    return float(cell.replace(",", "")) if re.fullmatch(r"\d[\d,]*(\.\d+)?", cell) else None
