"""Today's code builds over the last release's results, and loses none of an earlier one's."""

import json
import shutil

import duckdb
from builds import build
from releases import TODAY
from results import Results, differing_marts, fingerprint_query


def copy_of(results, folder):
    return Results(shutil.copytree(results.out, folder / "out"))


def test_plain_dbt_leaves_a_fresh_builds_tables_and_the_users_own(builds, tmp_path):
    upgraded = Results(tmp_path)
    shutil.copy(builds.by_release("synthetic").database, upgraded.database)
    with duckdb.connect(upgraded.database) as connection:
        connection.execute("create table marts.travel_budget as select 1200 as dollars")

    TODAY.dbt(tmp_path, "build", "--vars", json.dumps(builds.upgraded_settings("synthetic")))

    fresh = builds.by_today("synthetic")
    # So the release's internal tables are gone, unless today's code makes them too.
    assert upgraded.tables() == fresh.tables() | {"marts.travel_budget"}
    assert upgraded.rows("from marts.travel_budget") == [(1200,)]
    assert upgraded.functions() == fresh.functions()
    assert differing_marts(upgraded, fresh) == ["marts.travel_budget"]


def test_a_build_replaces_the_releases_files_and_keeps_the_users_own(builds, tmp_path):
    upgraded = copy_of(builds.by_release("synthetic"), tmp_path)
    own = {"notes.txt", "parquet/budget.parquet", "nhtsa/2022/notes.txt"}
    for name in own:
        (upgraded.out / name).write_text("mine")

    # With fewer products than before, the release's other files must be found and removed.
    # The input is the release's schema `raw`, which must give the marts that its files do.
    build(TODAY, builds.raw_settings("own_survey"), upgraded.out)

    fresh = builds.by_today("own_survey")
    assert upgraded.files() == fresh.files() | own
    assert {(upgraded.out / name).read_text() for name in own} == {"mine"}
    assert {name.replace("raw_checked.", "raw.") for name in upgraded.tables()} == fresh.tables()
    assert differing_marts(upgraded, fresh) == []


def test_a_build_over_release_1s_folder_stops_and_loses_nothing(builds_of, tmp_path):
    old = builds_of("release-1").by_release("synthetic")
    copy = copy_of(old, tmp_path)
    assert "release 1" in TODAY.roadtally("build", "--out", copy.out, status=2)
    assert copy.files() == old.files()
    for name in old.files():
        assert (copy.out / name).read_bytes() == (old.out / name).read_bytes(), name


def test_plain_dbt_over_release_1s_database_stops_and_loses_nothing(builds_of, tmp_path):
    old, copy = builds_of("release-1").by_release("synthetic"), Results(tmp_path)
    shutil.copy(old.database, copy.database)
    assert "release 1" in TODAY.dbt(tmp_path, "build", status=2)
    assert copy.tables() == old.tables()
    query = " union all ".join(map(fingerprint_query, old.marts()))
    assert set(copy.rows(query)) == set(old.rows(query))
