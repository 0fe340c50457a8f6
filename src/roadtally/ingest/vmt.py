"""Vehicle miles by state and year, from FHWA's tables or a user's, to the raw table."""

import re
from dataclasses import replace
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.errors import InputError
from roadtally.ingest.formats.headers import Layout
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.integrity import check_unique
from roadtally.ingest.formats.numbers import amounts, integers
from roadtally.ingest.formats.spelling import category_key
from roadtally.ingest.formats.table import Column, Table, by_value, count
from roadtally.ingest.formats.warehouse import Named, open_named
from roadtally.ingest.named_tables import open_table, read_named
from roadtally.ingest.raw import demo_path, finish, with_columns, write
from roadtally.ingest.vm2 import read_vm2
from roadtally.settings import Settings
from roadtally.states import state_rows

_COLUMNS = {"state": pa.string(), "year": pa.int32(), "vehicle_miles": pa.float64()}
_UNITS = {"vehicle_miles": 1.0, "vehicle_miles_millions": 1e6}
_LAYOUT = Layout("vehicle_miles", ["state", "year", *_UNITS], keeps_others=False)
_VM2 = replace(_LAYOUT, read_form=read_vm2)
# States drive from 3 to 350 billion miles a year; the wrong unit is off by a factor of a million.
_FEWEST_MILES, _MOST_MILES = 1e7, 1e14
_NATIONAL = r"(?i)^(u\.?s\.?a?\.?|united states|national|grand)? ?(total)?$"


def ingest_vmt(session: Session, settings: Settings, schema: str, named: Named = ()) -> pa.Table:
    """Write vehicle_miles and vmt_notes, and give the facts for run_info."""
    inputs, rows, facts = Inputs("vmt_path"), None, {}
    path = settings.vmt_path or (demo_path("fars") if settings.is_demo else "")
    if path or named:
        opened = open_table(path, "vmt_path", _LAYOUT.name) if path else open_named(session, named)
        with opened as inputs:
            with inputs.findings.collecting():
                rows, facts["vehicle_miles_source"] = _all_rows(inputs, Path(path).expanduser())
            inputs.findings.raise_problems()
    write(session, schema, _LAYOUT.name, with_columns(rows, _COLUMNS), ["state", "year"])
    return finish(session, schema, "vmt", inputs, **facts)


def _all_rows(inputs: Inputs, path: Path) -> tuple[pa.Table, str]:
    """The user's own table, then what only FHWA's tables have; and their source, in words."""
    own = [one for one in inputs.sources if one.stem == _LAYOUT.name]
    is_one_file = path.is_file() and path.suffix.lower() != ".zip"
    offered = own if is_one_file else inputs.sources
    published = {one: table for one in offered if (table := _vm2(inputs, one)) is not None}
    inputs.sources = [one for one in inputs.sources if one not in published]
    tables = list(published.values())
    has_own = not published or any(one not in published for one in own)
    if not published and not own:
        raise InputError(
            f"{inputs.label} has no table named vehicle_miles, and no table VM-2 as FHWA publishes "
            f"it. Add either; yours needs the columns state, year and vehicle_miles. "
            f"{inputs.contents()}"
        )
    if has_own:
        tables.insert(0, read_named(inputs, _LAYOUT))
    found: dict[tuple[str, int], tuple[Table, dict]] = {}
    for table in tables:
        for row in _rows(table).to_pylist():
            first, kept = found.setdefault((row["state"], row["year"]), (table, row))
            if abs((kept["vehicle_miles"] or 0) - (row["vehicle_miles"] or 0)) <= 1e6:
                continue
            place = f"{row['state']} {row['year']}"
            if not (has_own and first is tables[0]):
                raise InputError(
                    f"{first.label} and {table.label} give different miles for {place}. Keep one."
                )
            note = "Your table and FHWA's VM-2 beside it give different miles. Yours are used."
            inputs.findings.note(_LAYOUT.name, "vehicle_miles", note, 1, place, warn=True)
    rows = pa.Table.from_pylist([row for _, row in found.values()], pa.schema(_COLUMNS))
    return rows, " and ".join(
        ["a supplied table"] * has_own + ["FHWA's table VM-2"] * bool(published)
    )


def _vm2(inputs: Inputs, source: Source) -> Table | None:
    name = source.label.rpartition("/")[2].lower()
    if not name.endswith((".xls", ".xlsx")):
        return None
    table = Table(source.label, _VM2, inputs.findings)
    try:
        table.cells = source.load(table)
    except InputError as error:
        # A folder may hold other workbooks, in any state.
        if re.search(r"vm.?2", name) or "VM-2" in str(error):
            raise
    if not len(table):
        return None
    note = "The kilometers of a VM-2M are converted to miles."
    table.note_rows(note, count(table.cells["is_metric"]))
    named, titled = re.findall(r"(?:19|20)\d\d", name), table.cells["year"][0].as_py()
    if named and titled not in named:
        note = "A VM-2 has another year in its name than in its title. The title's is used."
        inputs.findings.note(_LAYOUT.name, "year", note, len(table), source.label, warn=True)
    return table


def _rows(table: Table) -> pa.Table:
    table.require(["state", "year"])
    is_national = pc.match_substring_regex(table.text("state"), _NATIONAL).fill_null(False)
    table.drop(is_national, "A row of national totals is left out.")
    for name in ["state", "year"]:
        table.require_filled(name)
    years = integers(table, "year", pa.int32())
    is_outside = pc.or_(pc.less(years, 1900), pc.greater(years, 2099))
    table.refuse("year", is_outside, "is not a year of four digits")
    rows = pa.table({"state": _states(table), "year": years, "vehicle_miles": _miles(table)})
    check_unique(table.findings, table.label, rows, ["state", "year"])
    return rows


def _miles(table: Table) -> Column:
    given = [name for name in _UNITS if table.has(name)]
    if len(given) != 1:
        raise InputError(
            f'{table.label}: give just one of "vehicle_miles" and "vehicle_miles_millions".'
        )
    [name] = given
    table.require_filled(name)
    miles = pc.multiply(amounts(table, name, allows_zero=False), _UNITS[name])
    is_low = pc.and_(pc.greater(miles, 0), pc.less(miles, _FEWEST_MILES))
    remedy = "Name the column vehicle_miles for miles, or vehicle_miles_millions for millions."
    is_wrong = pc.or_(is_low, pc.greater(miles, _MOST_MILES))
    table.refuse(name, is_wrong, "is far from any state's miles in a year", remedy)
    return miles


def _states(table: Table) -> Column:
    codes = {category_key(one): row["state"] for row in state_rows() for one in row.values()}
    # FARS numbers Puerto Rico 43, but its FIPS code is 72; FHWA's tables shorten the District.
    codes |= {"72": "PR", "dist. of columbia": "DC", "dist. of col.": "DC", "d.c.": "DC"}
    text = table.text("state")
    states = by_value(text, lambda state: codes.get(category_key(state)), pa.string())
    is_wrong = pc.and_(pc.is_null(states), pc.is_valid(text))
    table.refuse("state", is_wrong, "is not a state", "Use postal codes, FIPS codes or full names.")
    return states
