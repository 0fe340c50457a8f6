"""Synthetic results never replace real ones, and the two kinds of input never meet."""

import json

import duckdb
import pytest
from quick_build import QuickBuild
from small_inputs import csv_files, fars, own_survey, vehicle_miles, write, yields, zipped
from typer.testing import CliRunner

from roadtally.cli import app, build
from roadtally.cli.publish import Destination, building_aside
from roadtally.errors import BuildError, InputError

MARKER = {"SYNTHETIC.txt": b"Made up"}
SYNTHETIC = [
    [],
    ["--set", "state=OH"],
    ["--fars", "demo/fars"],
    ["--fars", "demo", "--survey", "demo"],
    ["--fars", "demo.zip"],
    ["--survey", "demo/survey"],
    ["--survey", "demo/renamed"],
    ["--set", "yields_path=demo/survey/yields.csv"],
    ["--set", "raw_database=demo.duckdb", "--set", "raw_schema=raw"],
]


def run(*arguments):
    return CliRunner().invoke(app, ["build", *arguments])


def store_facts(folder, is_synthetic):
    (folder / "parquet").mkdir()
    with duckdb.connect(folder / "roadtally.duckdb") as connection:
        connection.execute(f"""
            create schema marts;
            create table marts.run_info (name, value) as
            values ('format_version', '1'), ('is_synthetic', '{is_synthetic}');
            copy marts.run_info to '{folder}/parquet/run_info.parquet'
        """)


def publish(out, is_synthetic):
    with building_aside(Destination(out)) as (new, _):
        store_facts(write(new, {"report.html": b"old"}), is_synthetic)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(autouse=True)
def inputs(tmp_path, monkeypatch):
    """A real and a synthetic input of each kind. A build that begins fails at once."""

    def begin(*_):
        raise BuildError("The build began.")

    monkeypatch.setattr(build, "run_dbt", begin)
    monkeypatch.chdir(tmp_path)
    for name, marker, year in [("real", {}, 2014), ("demo", MARKER, 2015)]:
        write(tmp_path / name / "fars", fars(year) | vehicle_miles() | marker)
        write(tmp_path / name / "survey", own_survey() | yields() | marker)
    write(tmp_path / "demo/renamed", {"hh": own_survey()["households"]} | MARKER)
    write(tmp_path, {"demo.zip": zipped(csv_files(fars()) | MARKER), "demo/truth/a": [["a"]]})
    with duckdb.connect("demo.duckdb") as connection:
        connection.execute(
            "create schema raw; create table raw.ingest_fars as select 'is_synthetic', 'true'"
        )


@pytest.mark.parametrize("arguments", SYNTHETIC, ids=" ".join)
def test_a_synthetic_build_stops_before_it_begins_where_results_are_real(tmp_path, arguments):
    publish(tmp_path / "output", "false")
    before = contents(tmp_path)
    result = run(*arguments)
    assert (result.exit_code, contents(tmp_path)) == (2, before)
    assert "would be synthetic, but output holds real results" in result.stderr
    assert "--out" in result.stderr


@pytest.mark.parametrize(
    "left",
    [
        ["roadtally.duckdb"],
        ["parquet/run_info.parquet"],
        ["report.html"],
    ],
)
@pytest.mark.parametrize("has_checksums", [True, False])
def test_what_is_left_of_real_results_stops_it_too(tmp_path, left, has_checksums):
    out = tmp_path / "output"
    publish(out, "false")
    names = ["roadtally.duckdb", "parquet/run_info.parquet", "report.html"]
    if not has_checksums:
        (out / ".roadtally/published.json").write_text(json.dumps(names))
    for name in set(names) - set(left):
        (out / name).unlink()
    result = run()
    assert (result.exit_code, "would be synthetic" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("is_synthetic", "arguments"),
    [
        ("true", []),
        ("true", ["--fars", "real/fars"]),
        ("true", ["--fars", "demo/fars", "--set", "vmt_path=real/fars/vehicle_miles.csv"]),
        ("false", ["--fars", "real", "--survey", "real"]),
    ],
)
def test_any_other_build_begins(tmp_path, is_synthetic, arguments):
    publish(tmp_path / "output", is_synthetic)
    assert "The build began" in run(*arguments).stderr


def test_results_that_turn_out_synthetic_are_not_published(tmp_path, monkeypatch):
    publish(tmp_path / "output", "false")
    before = contents(tmp_path)
    monkeypatch.setattr(build, "run_dbt", lambda *given: store_facts(given[1].parent, "true"))
    result = run("--survey", "real/survey")
    assert (result.exit_code, contents(tmp_path)) == (2, before)
    assert "holds real results" in result.stderr


@pytest.mark.parametrize(
    "settings",
    [
        {"fars_path": "real/fars", "survey_path": "demo/survey"},
        {"fars_path": "demo.zip", "survey_path": "real/survey"},
        {"fars_path": "."},
        {"fars_path": "real/fars", "vmt_path": "demo/fars/vehicle_miles.csv"},
        {"survey_path": "real/survey", "yields_path": "demo/survey"},
        {"fars_path": "real/fars", "raw_database": "demo.duckdb", "raw_schema": "raw"},
    ],
    ids=lambda settings: " ".join(settings.values()),
)
def test_synthetic_and_real_inputs_stop_the_command_and_the_models(settings):
    result = run(*(f"--set={name}={value}" for name, value in settings.items()))
    assert (result.exit_code, "cannot use both" in result.stderr) == (2, True)
    with pytest.raises(InputError, match=r"is synthetic, but \S+ is not"):
        QuickBuild(**settings).ref("ingest_fars" if "fars_path" in settings else "ingest_survey")


@pytest.mark.parametrize("product", ["fars", "survey"])
def test_synthetic_files_are_not_read_into_a_database_of_real_results(product):
    database = QuickBuild(fars_path="real/fars")
    database.ref("ingest_fars")
    del database.built["ingest_fars"]
    database.settings.update({"fars_path": None, f"{product}_path": f"demo/{product}"})
    with pytest.raises(InputError, match="is synthetic, but the database holds real results"):
        database.ref(f"ingest_{product}")
    assert database.connection.sql("select distinct year from raw.accident").fetchall() == [(2014,)]
