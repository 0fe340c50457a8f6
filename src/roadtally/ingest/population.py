"""Population by state or county and year, from the Census Bureau's estimates or a user's table."""

from collections.abc import Iterator
from copy import copy
from itertools import chain

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError
from roadtally.ingest.formats.headers import Layout
from roadtally.ingest.formats.inputs import Inputs
from roadtally.ingest.formats.integrity import check_unique
from roadtally.ingest.formats.numbers import amounts, integers
from roadtally.ingest.formats.table import Column, Table
from roadtally.ingest.state_years import postal_codes, state_years

POPULATION = {"state": pa.string(), "year": pa.int32(), "population": pa.float64()}
COUNTY_POPULATION = {"county_fips": pa.string(), "year": pa.int32(), "population": pa.float64()}
_ESTIMATES = {f"popestimate{year}": year for year in range(1970, 2100)}
LAYOUT = Layout(
    "state_population", [*POPULATION, "sumlev", "county", *_ESTIMATES], keeps_others=False
)
_STATE_LEVEL, _COUNTY_LEVEL = 40, 50
_FIPS_DIGITS = {"state": 2, "county": 3}
_FEWEST_PEOPLE, _MOST_PEOPLE = 1e5, 1e8


def read_population(inputs: Inputs) -> tuple[pa.Table, pa.Table]:
    """Of states and of counties. Where vintages overlap, the later one is used. For states, a
    user's own table goes before them all."""
    if not inputs.sources:
        raise InputError(
            f"{inputs.label} holds no table. Give the Census Bureau's county estimates, such as "
            "co-est2020-alldata.csv, or a table with the columns state, year and population."
        )
    found: dict[tuple[str, int], tuple[int, str, dict]] = {}
    tables = [inputs.read(source, LAYOUT) for source in inputs.sources]
    counties: dict[tuple[str, int], list[dict]] = {}
    for table in sorted(tables, key=_vintage, reverse=True):
        # Counties split and merge, so all of a state's come from one vintage.
        counties = _counties(table) | counties
        rows = pa.concat_tables(_rows(table))
        check_unique(table.findings, table.label, rows, ["state", "year"])
        table.findings.raise_problems()
        for row in rows.to_pylist():
            own = _vintage(table), table.label, row
            vintage, label, kept = found.setdefault((row["state"], row["year"]), own)
            if vintage == own[0] and kept != row:
                raise InputError(
                    f"{label} and {table.label} give different populations for {row['state']} "
                    f"{row['year']}. Keep one."
                )
    return (
        pa.Table.from_pylist([row for *_, row in found.values()], pa.schema(POPULATION)),
        pa.Table.from_pylist([*chain(*counties.values())], pa.schema(COUNTY_POPULATION)),
    )


def _counties(table: Table) -> dict[tuple[str, int], list[dict]]:
    """By the state's FIPS code and the year."""
    found: dict[tuple[str, int], list[dict]] = {}
    if not all(map(table.has, ["sumlev", "state", "county"])):
        return found
    rows = copy(table)
    is_county = pc.equal(integers(table, "sumlev", pa.int32()), _COUNTY_LEVEL)
    rows.set_cells(table.cells.filter(is_county))
    parts = [pc.utf8_lpad(rows.text(name), size, "0") for name, size in _FIPS_DIGITS.items()]
    codes = pc.binary_join_element_wise(*parts, "")
    check_unique(table.findings, table.label, pa.table({"county": codes}), ["county"])
    for name in (one for one in _ESTIMATES if one in table.columns):
        for code, people in zip(codes.to_pylist(), amounts(rows, name).to_pylist(), strict=True):
            if code and people is not None:
                row = {"county_fips": code, "year": _ESTIMATES[name], "population": people}
                found.setdefault((code[:2], row["year"]), []).append(row)
    return found


def _vintage(table: Table) -> int:
    return max((_ESTIMATES[name] for name in table.columns if name in _ESTIMATES), default=9999)


def _rows(table: Table) -> Iterator[pa.Table]:
    years = {name: year for name, year in _ESTIMATES.items() if name in table.columns}
    if not years:
        remedy = "Give the Census Bureau's file as published, or state, year and population."
        table.require(POPULATION, remedy)
        yield state_years(table).append_column("population", _people(table, "population"))
        return
    table.require(["sumlev", "state"], "Give the Census Bureau's file as it was published.")
    is_state = pc.equal(integers(table, "sumlev", pa.int32()), _STATE_LEVEL).fill_null(False)
    table.drop(pc.invert(is_state), "A state's population is that of its own row (SUMLEV 40).")
    if not len(table):
        raise InputError(
            f"{table.label} has no row of a whole state (SUMLEV 40), and its counties may be only "
            "some of a state's. Give the Census Bureau's file as it was published."
        )
    states = postal_codes(table)
    for name, year in years.items():
        each = pa.repeat(pa.scalar(year, pa.int32()), len(table))
        yield pa.table({"state": states, "year": each, "population": _people(table, name)})


def _people(table: Table, name: str) -> Column:
    table.require_filled(name)
    people = amounts(table, name)
    is_wrong = pc.or_(pc.less(people, _FEWEST_PEOPLE), pc.greater(people, _MOST_PEOPLE))
    table.refuse(
        name, is_wrong, "is far from any state's population", "Give people, not thousands."
    )
    return people
