"""Vehicle miles by state and year, from FHWA's tables or a user's, and population beside them."""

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
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.table import Column, Table, count
from roadtally.ingest.formats.warehouse import Named, open_named
from roadtally.ingest.named_tables import open_table, read_named
from roadtally.ingest.population import COUNTY_POPULATION, POPULATION, read_population
from roadtally.ingest.raw import demo_path, finish, with_columns, write
from roadtally.ingest.road_classes import (
    AREAS,
    ROAD_CLASS_COLUMNS,
    has_road_classes,
    summed_road_classes,
)
from roadtally.ingest.state_years import state_years
from roadtally.ingest.vm2 import read_vm2
from roadtally.settings import Settings

_COLUMNS = {"state": pa.string(), "year": pa.int32(), "vehicle_miles": pa.float64()}
_COLUMNS |= {f"{area}_miles": pa.float64() for area in AREAS}
_UNITS = {"vehicle_miles": 1.0, "vehicle_miles_millions": 1e6}
_PARTS = [f"{area}_{name}" for name in _UNITS for area in AREAS]
_LAYOUT = Layout(
    "vehicle_miles", ["state", "year", *_UNITS, *_PARTS, *ROAD_CLASS_COLUMNS], keeps_others=False
)
_VM2 = replace(_LAYOUT, read_form=read_vm2)
# States drive from 3 to 350 billion miles a year; the wrong unit is off by a factor of a million.
_FEWEST_MILES, _MOST_MILES = 1e7, 1e14
_PEOPLE = "state_population"


def ingest_vmt(session: Session, settings: Settings, schema: str, named: Named = ()) -> pa.Table:
    """Write the miles, the populations and vmt_notes, and give the facts for run_info."""
    inputs, rows, facts = Inputs("vmt_path"), None, {}
    path = settings.vmt_path or (demo_path("fars") if settings.is_demo else "")
    of_miles = [one for one in named if one[0] == _LAYOUT.name]
    if path or of_miles:
        opened = (
            open_table(path, "vmt_path", _LAYOUT.name) if path else open_named(session, of_miles)
        )
        with opened as inputs:
            with inputs.findings.collecting():
                rows, facts["vehicle_miles_source"] = _all_rows(inputs, Path(path).expanduser())
            inputs.findings.raise_problems()
    write(session, schema, _LAYOUT.name, with_columns(rows, _COLUMNS), ["state", "year"])
    of_people = [one for one in named if one[0] == _PEOPLE]
    people, by_county = _population(session, settings.population_path, of_people, inputs)
    write(session, schema, _PEOPLE, with_columns(people, POPULATION), ["state", "year"])
    by_county = with_columns(by_county, COUNTY_POPULATION)
    write(session, schema, "county_population", by_county, ["county_fips", "year"])
    return finish(session, schema, "vmt", inputs, **facts)


def _population(
    session: Session, path: str | None, named: Named, miles: Inputs
) -> tuple[pa.Table | None, pa.Table | None]:
    """Its notes and fingerprints join those of the miles."""
    if not path and not named:
        return None, None
    opened = open_table(path, "population_path", _PEOPLE) if path else open_named(session, named)
    with opened as inputs:
        if path and Path(path).expanduser().is_file() and not path.lower().endswith(".zip"):
            del inputs.sources[1:]
        inputs.findings = miles.findings
        rows = read_population(inputs)
    miles.fingerprints |= inputs.fingerprints
    return rows


def _all_rows(inputs: Inputs, path: Path) -> tuple[pa.Table, str]:
    """The user's own table, then what only FHWA's tables have; and their source, in words."""
    own = [one for one in inputs.sources if one.stem == _LAYOUT.name]
    is_one_file = path.is_file() and path.suffix.lower() != ".zip"
    offered = own if is_one_file else inputs.sources
    published = {one: table for one in offered if (table := _vm2(inputs, one)) is not None}
    inputs.sources = [one for one in inputs.sources if one not in published]
    series = [one for one in offered if re.match(r"vehicle.miles.of.travel", one.stem)]
    tables = [*(inputs.read(one, _LAYOUT) for one in series), *published.values()]
    has_own = any(one not in published for one in own)
    if not tables and not own:
        raise InputError(
            f"{inputs.label} has no table named vehicle_miles, and no table VM-2 or "
            "Vehicle_Miles_of_Travel as FHWA publishes it. Add one; yours needs the columns "
            f"state, year and vehicle_miles. {inputs.contents()}"
        )
    if has_own:
        tables.insert(0, read_named(inputs, _LAYOUT))
    found: dict[tuple[str, int], tuple[Table, dict]] = {}
    for table in tables:
        for row in _rows(table).to_pylist():
            first, kept = found.setdefault((row["state"], row["year"]), (table, row))
            if abs((kept["vehicle_miles"] or 0) - (row["vehicle_miles"] or 0)) <= 1e6:
                kept |= {name: miles for name, miles in row.items() if kept.get(name) is None}
                continue
            place = f"{row['state']} {row['year']}"
            if not (has_own and first is tables[0]):
                raise InputError(
                    f"{first.label} and {table.label} give different miles for {place}. Keep one."
                )
            note = "Your table and FHWA's VM-2 beside it give different miles. Yours are used."
            inputs.findings.note(_LAYOUT.name, "vehicle_miles", note, 1, place, warn=True)
    rows = pa.Table.from_pylist([row for _, row in found.values()], pa.schema(_COLUMNS))
    is_supplied = has_own and not has_road_classes(tables[0])
    return rows, " and ".join(
        ["a supplied table"] * is_supplied + ["FHWA's table VM-2"] * (len(tables) > is_supplied)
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
    if has_road_classes(table):
        rows = summed_road_classes(table)
        if not _FEWEST_MILES <= pc.max(rows["vehicle_miles"]).as_py() <= _MOST_MILES:
            raise InputError(f"{table.label}: VMT adds up far from any state's miles. Give miles.")
        return rows
    rows = state_years(table).append_column("vehicle_miles", _miles(table))
    check_unique(table.findings, table.label, rows, ["state", "year"])
    return _with_areas(table, rows)


def _with_areas(table: Table, rows: pa.Table) -> pa.Table:
    if not any(map(table.has, _PARTS)):
        return rows
    [whole] = filter(table.has, _UNITS)
    names = [f"{area}_{whole}" for area in AREAS]
    table.require(names, f"Give both, in the unit of {whole}, or neither.")
    rural, urban = (pc.multiply(amounts(table, name), _UNITS[whole]) for name in names)
    gap = pc.abs(pc.subtract(pc.divide(pc.add(rural, urban), rows["vehicle_miles"]), 1))
    table.refuse(whole, pc.greater(gap, 0.01), f"is not {' plus '.join(names)}")
    return rows.append_column("rural_miles", rural).append_column("urban_miles", urban)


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
