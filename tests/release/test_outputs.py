"""Today's build has all that the last release's had, on one input. Figures may be corrected."""

import csv
import re

import duckdb
import openpyxl
import pyarrow.parquet
import pytest
from breaks import assert_needed, assert_only_breaks, changes
from builds import CASES
from manual import documented_queries
from releases import LAST
from signatures import REQUIRED, keeps_calls

from roadtally.outputs.comparison.facts import changed_facts
from roadtally.outputs.comparison.figures import changed_figures

HEADER_ROW = 4
# The columns whose words a query filters on. A corrected figure leaves them as they were.
LABELS = {"band", "breakdown", "level", "measure", "method", "population", "stage", "statistic"}


def mart_columns(results):
    return {(mart, *column) for mart in results.marts() for column in results.columns(mart)}


def mart_labels(results):
    found = set()
    for mart in results.marts():
        for name in LABELS & dict(results.columns(mart)).keys():
            found |= set(results.rows(f"select distinct '{mart}', '{name}', {name} from {mart}"))
    return found


def file_columns(results):
    found = set()
    for name in results.files():
        if name.endswith(".csv"):
            with (results.out / name).open(encoding="utf-8", newline="") as file:
                found |= {(name, column) for column in next(csv.reader(file))}
        elif name.endswith(".parquet"):
            schema = pyarrow.parquet.read_schema(results.out / name)
            found |= {(name, column.name, str(column.type)) for column in schema}
    return found


def sheet_columns(results):
    book = openpyxl.load_workbook(results.out / "tables.xlsx")
    return {(sheet.title, cell.value) for sheet in book for cell in sheet[HEADER_ROW] if cell.value}


def files(results):
    return results.files()


def run_info_names(results):
    return set(results.run_info())


def result_columns(connection, statement):
    return {(name, str(kind)) for name, kind, *_ in connection.execute(statement).description}


def signatures(results, function):
    """DuckDB shows a macro's defaults only in the error for a call that fits none of its forms."""
    kinds = f"select function_type from duckdb_functions() where function_name = '{function}'"
    start = "from" if ("table_macro",) in results.rows(kinds) else "select"
    with pytest.raises(duckdb.BinderException, match="Candidate macros") as refusal:
        results.rows(f"{start} {function}({', '.join('0' * 99)})")
    forms = re.findall(rf"^\t{function}\((.*)\)$", str(refusal.value), re.MULTILINE)
    assert forms
    parameter = r"(\w+)(?: := (.*?))?(?:, (?=\w+(?: :=|,|$))|$)"
    return [
        [(name, default or REQUIRED) for name, default in re.findall(parameter, form)]
        for form in forms
    ]


LISTINGS = [mart_columns, mart_labels, files, file_columns, sheet_columns, run_info_names]


@pytest.mark.parametrize("listing", LISTINGS)
@pytest.mark.parametrize("case", CASES)
def test_nothing_that_the_release_wrote_is_missing(builds, case, listing):
    old = listing(builds.by_release(case))
    assert old
    assert_only_breaks(f"{listing.__name__} {case}", old - listing(builds.by_today(case)))


@pytest.mark.parametrize("case", CASES)
def test_run_info_and_diff_give_the_same_settings(builds, case):
    old, new = builds.by_release(case), builds.by_today(case)
    given, upgraded = builds.settings(case), builds.upgraded_settings(case)
    steps = {name for name in upgraded if upgraded[name] != given.get(name)}
    then = old.run_info()
    names = (builds.defaults() | given).keys() - steps
    changed = changes({name: then[name] for name in names}, new.run_info())
    assert_only_breaks(f"settings {case}", changed)
    with old.connect() as before, new.connect() as after:
        listed = changed_facts(before, after).settings
    assert {one.split(":")[0] for one in listed} == {one.split(":")[0] for one in changed} | steps


def test_each_upgrade_step_is_needed(builds):
    notes = builds.by_today("synthetic").rows("select note from marts.input_notes where is_warning")
    assert notes
    assert_needed("warnings synthetic", [note for (note,) in notes])


def test_functions_keep_their_parameters_and_defaults(builds):
    old, new = builds.by_release("synthetic"), builds.by_today("synthetic")
    assert old.functions()
    assert old.functions() - new.functions() == set()
    changed = []
    for function in old.functions():
        [then], [now] = signatures(old, function), signatures(new, function)
        changed += [f"{function} {one}" for one in changes(dict(then), dict(now))]
        # The defaults are compared above; this leaves the order, and any added parameters.
        assert keeps_calls([(name, dict(now).get(name)) for name, _ in then], now), function
    assert_only_breaks("functions", changed)


@pytest.mark.parametrize("place", documented_queries(LAST))
def test_each_documented_query_still_gives_rows_and_its_columns(builds, place):
    old, new = builds.by_release("synthetic"), builds.by_today("synthetic")
    lost = []
    with old.connect() as then, new.connect() as now:
        for statement in documented_queries(LAST)[place]:
            expected, found = (result_columns(one, statement) for one in (then, now))
            lost += [f"the column {column}" for column in expected - found]
            if then.fetchall() and not now.fetchall():
                lost.append(f"the rows of {statement}")
    assert_only_breaks(place, lost)


@pytest.mark.parametrize("case", CASES)
def test_diff_sets_the_releases_figures_against_todays(builds, case):
    old, new = builds.by_release(case), builds.by_today(case)
    with old.connect() as then, new.connect() as now:
        figures, compared = changed_figures(then, now)
    gone = figures[figures["status"] == "gone"]
    assert compared > 10 * len(gone)
