"""Population by state and year, from the Census Bureau's estimates or a user's table."""

from collections.abc import Iterator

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
_ESTIMATES = {f"popestimate{year}": year for year in range(1970, 2100)}
LAYOUT = Layout("state_population", [*POPULATION, "sumlev", *_ESTIMATES], keeps_others=False)
_STATE_LEVEL = 40
_FEWEST_PEOPLE, _MOST_PEOPLE = 1e5, 1e8


def read_population(inputs: Inputs) -> pa.Table:
    """Where vintages overlap, the later one is used. A user's own table goes before them all."""
    if not inputs.sources:
        raise InputError(
            f"{inputs.label} holds no table. Give the Census Bureau's county estimates, such as "
            "co-est2020-alldata.csv, or a table with the columns state, year and population."
        )
    found: dict[tuple[str, int], tuple[int, str, dict]] = {}
    tables = [inputs.read(source, LAYOUT) for source in inputs.sources]
    for table in sorted(tables, key=_vintage, reverse=True):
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
    return pa.Table.from_pylist([row for *_, row in found.values()], pa.schema(POPULATION))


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
    table.drop(pc.invert(is_state), "Only the rows of whole states (SUMLEV 40) are used.")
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
