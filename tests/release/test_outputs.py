"""Today's build has all that a release's had, from the same input. Figures may be corrected."""

import csv
import re

import duckdb
import openpyxl
import pyarrow.parquet
import pytest
from builds import CASES
from manual import documented_queries
from releases import RELEASES
from signatures import REQUIRED, keeps_calls

from roadtally.outputs.comparison.facts import changed_facts
from roadtally.outputs.comparison.figures import changed_figures

HEADER_ROW = 4
# The columns whose words a query filters on. A corrected figure leaves them as they were.
LABELS = {"band", "breakdown", "level", "measure", "method", "population", "stage", "statistic"}
QUERIES = [(name, place) for name in RELEASES for place in documented_queries(name)]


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


@pytest.mark.parametrize(
    "listing", [mart_columns, mart_labels, files, file_columns, sheet_columns, run_info_names]
)
@pytest.mark.parametrize("case", CASES)
def test_nothing_that_the_release_wrote_is_missing(builds, case, listing):
    old = listing(builds.by_release(case))
    assert old
    assert old - listing(builds.by_today(case)) == set()


@pytest.mark.parametrize("case", CASES)
def test_run_info_gives_the_same_settings(builds, case):
    names = builds.defaults() | builds.settings(case)
    old, new = builds.by_release(case).run_info(), builds.by_today(case).run_info()
    assert {name: new[name] for name in names} == {name: old[name] for name in names}


def test_functions_keep_their_parameters_and_defaults(builds):
    old, new = builds.by_release("synthetic"), builds.by_today("synthetic")
    assert old.functions()
    assert old.functions() - new.functions() == set()
    for function in old.functions():
        for form in signatures(old, function):
            assert any(keeps_calls(form, one) for one in signatures(new, function)), function


@pytest.mark.parametrize(("release_name", "place"), QUERIES)
def test_each_documented_query_gives_rows_and_its_old_columns(builds, release_name, place):
    old, new = builds.by_release("synthetic"), builds.by_today("synthetic")
    with old.connect() as then, new.connect() as now:
        for statement in documented_queries(release_name)[place]:
            expected, found = (result_columns(one, statement) for one in (then, now))
            assert expected - found == set(), statement
            assert now.fetchall() or statement.startswith("create "), statement


@pytest.mark.parametrize("case", CASES)
def test_diff_sets_the_releases_figures_against_todays(builds, case):
    old, new = builds.by_release(case), builds.by_today(case)
    with old.connect() as then, new.connect() as now:
        figures, compared = changed_figures(then, now)
        settings = changed_facts(then, now).settings
    assert compared > 10 * (figures["status"] == "gone").sum()
    assert settings == []
