"""What any release stored opens whole: with `sql`, with `diff`, and as a `raw_schema`."""

import csv
import io
import shutil

import duckdb
import pandas as pd
import pytest
from builds import build
from manual import documented_queries
from releases import TODAY
from results import Results, differing_marts, fingerprint_query
from small_inputs import ingest

RECORDS = ["accident", "vehicle", "person", "nhts_households", "nhts_persons", "nhts_trips"]
DEATHS = "select year, sum(fatalities) from marts.alcohol_crashes group by all order by all"


def sql(version, results, query):
    return version.roadtally("sql", "--csv", "--out", results.out, query)


def copy_of(results, folder):
    return Results(shutil.copytree(results.out, folder / "out"))


def test_release_1s_raw_schema_builds_with_every_record_and_diff_compares_the_two(
    builds_of, tmp_path
):
    old = builds_of("release-1").by_release("synthetic")
    new = build(TODAY, {"raw_schema": "raw", "raw_database": str(old.database)}, tmp_path / "out")
    for table in RECORDS:
        names = [f'"{name}"::varchar' for name, _ in old.columns(f"raw.{table}")]
        # FHWA's codes for no answer are read as null.
        answers = [f"if({name} in ('-1', '-7', '-8', '-9'), null, {name})" for name in names]
        given = answers if table.startswith("nhts_") else names
        [(_, *stored)] = old.rows(fingerprint_query(f"raw.{table}", ", ".join(given)))
        checked = f"raw_checked.{table.removeprefix('nhts_')}"
        [(_, *read)] = new.rows(fingerprint_query(checked, ", ".join(names)))
        assert (stored[0] > 0, read) == (True, stored), table
    assert new.rows(DEATHS) == old.rows(DEATHS)
    printed = TODAY.roadtally("diff", old.out, new.out, status=1)
    assert "Largest moves of totals" in printed


def test_the_last_releases_raw_schema_gives_the_marts_that_the_files_do(builds, tmp_path):
    from_raw = build(TODAY, builds.raw_settings("synthetic"), tmp_path / "out")
    assert differing_marts(from_raw, builds.by_today("synthetic")) == []


@pytest.mark.parametrize("kind", ["fars", "survey"])
def test_the_last_releases_raw_schema_of_real_files_is_read_as_they_are(builds, kind):
    """It has NHTSA's imputations and FHWA's weights, which the synthetic one lacks."""
    stored = {"raw_schema": "raw", "raw_database": str(builds.by_release("real").database)}
    from_raw = ingest(kind, None, duckdb.connect(), **stored)
    from_files = ingest(kind, builds.settings("real")[f"{kind}_path"], duckdb.connect())
    # In a column of numbers, the release stored a blank for each of FHWA's codes for no answer.
    for raw in (from_raw, from_files):
        raw.pop("survey_codes", None)
    assert from_raw == from_files


def test_sql_reads_every_value_of_every_mart_and_changes_nothing(any_builds, tmp_path):
    old = any_builds.by_release("synthetic")
    opened = copy_of(old, tmp_path)
    query = " union all ".join(map(fingerprint_query, old.marts()))
    _, *rows = csv.reader(io.StringIO(sql(TODAY, opened, query)))
    assert {(mart, int(count), int(total)) for mart, count, total in rows} == set(old.rows(query))
    assert opened.database.read_bytes() == old.database.read_bytes()


def test_sql_gets_the_releases_own_answers_from_its_functions(any_builds):
    old, release = any_builds.by_release("synthetic"), any_builds.release
    documented = [one for block in documented_queries(release.name).values() for one in block]
    assert old.functions()
    for function in old.functions():
        example = next(one for one in documented if f"{function}(" in one)
        query = f"from ({example}\n) order by all"
        then, now = (pd.read_csv(io.StringIO(sql(one, old, query))) for one in (release, TODAY))
        assert len(then) > 0
        pd.testing.assert_frame_equal(now, then, rtol=1e-9, obj=function)


def test_the_last_releases_exported_miper_is_not_read_as_nhtsas(builds, tmp_path):
    fars = shutil.copytree(
        f"{builds.settings('synthetic')['fars_path']}/FARS2022NationalCSV", tmp_path / "2022"
    )
    exported = shutil.copy(builds.by_release("synthetic").out / "nhtsa/2022/miper.csv", fars)
    raw = ingest("fars", fars)
    assert len(raw["miper"]) == 0
    assert raw.note("Roadtally exported")["row_count"] == len(pd.read_csv(exported))
