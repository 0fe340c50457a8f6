"""A table of vehicle miles by state and year, to the raw table."""

import csv

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.errors import InputError
from roadtally.ingest.formats.headers import Layout
from roadtally.ingest.formats.inputs import Inputs
from roadtally.ingest.formats.integrity import check_unique
from roadtally.ingest.formats.numbers import amounts, integers
from roadtally.ingest.formats.spelling import category_key
from roadtally.ingest.formats.table import Column, Table, by_value
from roadtally.ingest.named_tables import open_table, read_named
from roadtally.ingest.raw import demo_path, finish, with_columns, write
from roadtally.project import PROJECT_DIR
from roadtally.settings import Settings

_COLUMNS = {"state": pa.string(), "year": pa.int32(), "vehicle_miles": pa.float64()}
_UNITS = {"vehicle_miles": 1.0, "vehicle_miles_millions": 1e6}
_LAYOUT = Layout("vehicle_miles", ["state", "year", *_UNITS], keeps_others=False)
# States drive from 3 to 350 billion miles a year; the wrong unit is off by a factor of a million.
_FEWEST_MILES, _MOST_MILES = 1e7, 1e14
_NATIONAL = r"(?i)^(u\.?s\.?a?\.?|united states|national|grand)? ?(total)?$"


def ingest_vmt(session: Session, settings: Settings, schema: str) -> pa.Table:
    """Write vehicle_miles and vmt_notes, and give the facts for run_info."""
    inputs, rows = Inputs("vmt_path"), None
    if path := settings.vmt_path or (demo_path("fars") if settings.is_demo else None):
        with open_table(path, "vmt_path", _LAYOUT.name) as inputs:
            with inputs.findings.collecting():
                rows = _rows(read_named(inputs, _LAYOUT))
            inputs.findings.raise_problems()
    write(session, schema, _LAYOUT.name, with_columns(rows, _COLUMNS), ["state", "year"])
    return finish(session, schema, "vmt", inputs)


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
    with (PROJECT_DIR / "seeds/fars/fars_states.csv").open(encoding="utf-8") as file:
        codes = {
            category_key(one): row["state"] for row in csv.DictReader(file) for one in row.values()
        }
    # FARS numbers Puerto Rico 43, but its FIPS code is 72; FHWA's tables shorten the District.
    codes |= {"72": "PR", "dist. of columbia": "DC", "dist. of col.": "DC", "d.c.": "DC"}
    text = table.text("state")
    states = by_value(text, lambda state: codes.get(category_key(state)), pa.string())
    is_wrong = pc.and_(pc.is_null(states), pc.is_valid(text))
    table.refuse("state", is_wrong, "is not a state", "Use postal codes, FIPS codes or full names.")
    return states
