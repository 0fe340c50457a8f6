"""Today's code opens the results that a release wrote, and builds over them."""

import csv
import io
import json
import shutil

import duckdb
import pandas as pd
from builds import build
from manual import documented_queries
from releases import TODAY
from results import Results, differing_marts, fingerprint_query


def sql(version, results, query):
    return version.roadtally("sql", "--csv", "--out", results.out, query)


def copy_of(results, folder):
    return Results(shutil.copytree(results.out, folder / "out"))


def test_plain_dbt_leaves_a_fresh_builds_tables_and_the_users_own(builds, tmp_path):
    upgraded = Results(tmp_path)
    shutil.copy(builds.by_release("synthetic").database, upgraded.database)
    with duckdb.connect(upgraded.database) as connection:
        connection.execute("create table marts.travel_budget as select 1200 as dollars")

    TODAY.dbt(tmp_path, "build", "--vars", json.dumps(builds.settings("synthetic")))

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
    build(TODAY, builds.settings("own_survey"), upgraded.out)

    fresh = builds.by_today("own_survey")
    assert upgraded.files() == fresh.files() | own
    assert {(upgraded.out / name).read_text() for name in own} == {"mine"}
    assert upgraded.tables() == fresh.tables()
    assert differing_marts(upgraded, fresh) == []


def test_sql_reads_every_value_of_every_mart_and_changes_nothing(builds, tmp_path):
    old = builds.by_release("synthetic")
    opened = copy_of(old, tmp_path)
    query = " union all ".join(map(fingerprint_query, old.marts()))
    _, *rows = csv.reader(io.StringIO(sql(TODAY, opened, query)))
    assert {(mart, int(count), int(total)) for mart, count, total in rows} == set(old.rows(query))
    assert opened.database.read_bytes() == old.database.read_bytes()


def test_sql_gets_the_releases_own_answers_from_its_functions(builds, release, tmp_path):
    old = copy_of(builds.by_release("synthetic"), tmp_path)
    documented = [one for block in documented_queries(release.name).values() for one in block]
    assert old.functions()
    for function in old.functions():
        example = next(one for one in documented if f"{function}(" in one)
        query = f"from ({example}) order by all"
        then, now = (pd.read_csv(io.StringIO(sql(one, old, query))) for one in (release, TODAY))
        assert len(then) > 0
        pd.testing.assert_frame_equal(now, then, rtol=1e-9, obj=function)
