"""roadtally diff, on a build and on edited copies of its marts."""

import io

import duckdb
import pandas as pd
import pytest
from typer.testing import CliRunner

from roadtally.cli import app

KEPT = ["run_info", "alcohol_estimates", "travel_estimates", "alcohol_performance"]
DEATHS = "population = 'fatalities_by_driver_bac' and breakdown = 'total' and band = '.08+'"


@pytest.fixture
def edited(demo, tmp_path):
    def copy(name, *statements):
        (tmp_path / name).mkdir()
        with duckdb.connect(tmp_path / name / "roadtally.duckdb") as connection:
            connection.execute("create schema marts")
            for mart in KEPT:
                rows = connection.read_parquet(str(demo.out / f"parquet/{mart}.parquet"))
                rows.filter("year = 2022" if "alcohol" in mart else "true").create(f"marts.{mart}")
            for statement in statements:
                connection.execute(statement)
        return tmp_path / name

    return copy


def diff(*arguments):
    return CliRunner().invoke(app, ["diff", *map(str, arguments)])


def listed(*arguments):
    return pd.read_csv(io.StringIO(diff(*arguments, "--csv").stdout))


def test_a_build_agrees_with_itself(demo):
    result = diff(demo.out, demo.out)
    assert result.exit_code == 0, result.stderr
    assert result.stdout.count("No change.") == 2
    assert ", 0 moved" in result.stdout


def test_moves_of_both_products_come_largest_first_and_set_the_exit_status(edited):
    old = edited("old", "insert into marts.run_info values ('input:may/a.zip', '1')")
    new = edited(
        "new",
        f"update marts.alcohol_estimates set share = share + se / 2 where {DEATHS}",
        "update marts.travel_estimates set estimate = estimate - 2 * se"
        " where measure = 'person_trips' and breakdown = 'total' and days = 7",
        "update marts.run_info set value = '2' where name = 'seed'",
        "insert into marts.run_info values ('input:june/a.zip', '2'), ('input:june/b.zip', '3')",
    )
    rows = listed(old, new)
    assert list(rows.mart) == ["travel_estimates", "alcohol_estimates"]
    assert list(rows.errors) == pytest.approx([2, 0.5])
    result = diff(old, new)
    assert result.exit_code == 1
    for line in ["seed: 1 -> 2", "june/a.zip: changed", "june/b.zip: added"]:
        assert f"  {line}\n" in result.stdout
    statuses = [diff(old, new, "--tolerance", most).exit_code for most in (1, 3)]
    assert statuses == [1, 0]


def test_a_figure_that_is_gone_fails_any_tolerance_and_a_new_one_none(edited):
    old, new = edited("old"), edited("new", "delete from marts.alcohol_performance")
    assert set(listed(old, new).status) == {"gone"}
    assert diff(old, new, "--tolerance", 100).exit_code == 1
    assert diff(new, old, "--tolerance", 0).exit_code == 0


def test_a_total_that_has_no_error_fails_any_tolerance_if_it_moves(edited):
    exact = "update marts.travel_estimates set se = 0 where measure = 'households'"
    old, new = edited("old", exact), edited("new", exact.replace("0", "0, estimate = estimate + 1"))
    assert diff(old, new, "--tolerance", 100).exit_code == 1


def test_a_new_warning_or_interval_is_a_difference_but_within_any_tolerance(edited):
    old = edited("old")
    for name, change in {"warned": "warning = 'odd'", "wider": "high = high + 0.01"}.items():
        new = edited(name, f"update marts.alcohol_estimates set {change} where {DEATHS}")
        assert set(listed(old, new).status) == {"restated"}
    assert diff(old, new, "--tolerance", 0).exit_code == 0


def test_the_preferred_figure_moves_when_nhtsas_imputations_arrive(edited):
    new = edited(
        "new",
        "insert into marts.alcohol_estimates select * replace ('published' as method,"
        f" share + se as share) from marts.alcohol_estimates where method = 'glom' and {DEATHS}",
        f"update marts.alcohol_estimates set is_preferred = method = 'published' where {DEATHS}",
    )
    [moved] = listed(edited("old"), new).query("status == 'moved'").itertuples()
    assert "method=preferred" in moved.figure
    assert moved.errors == pytest.approx(1)


def test_a_folder_without_results_is_named(demo, tmp_path):
    result = diff(demo.out, tmp_path)
    assert result.exit_code == 2
    assert str(tmp_path) in result.stderr
