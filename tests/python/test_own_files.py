"""No command overwrites or removes a file that Roadtally did not write."""

import json
import shutil

import pytest
from small_inputs import csv_files, fars, write, zipped
from support import SECRET
from typer.testing import CliRunner

from roadtally.cli import app, build, demo_data
from roadtally.cli.build_log import is_our_log, keep_log
from roadtally.cli.planned_files import planned_files
from roadtally.cli.publish import Destination, building_aside
from roadtally.cli.terminal import print_summary
from roadtally.errors import InputError
from roadtally.outputs.ownership import published_files
from roadtally.settings import load_settings

OLD = {"roadtally.duckdb": b"old", "report.html": b"old", "nhtsa/2015/miper.csv": b"old"}
DBT_LOG = b"08:00:00  Running with dbt=1.11.16\n"


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    found = {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
    return {name: data for name, data in found.items() if not name.startswith(".roadtally")}


def publish(out, files):
    with building_aside(Destination(out)) as (new, _):
        write(new, files)
    return out


@pytest.fixture
def no_dbt(monkeypatch):
    monkeypatch.setattr(build, "run_dbt", lambda *_: pytest.fail("The build began."))


@pytest.mark.parametrize(
    "name",
    [
        "report.html",
        "tables.xlsx",
        "build.log",
        "roadtally.duckdb",
        "roadtally.duckdb.wal",
        "parquet",
        "parquet/risk_rates.parquet",
        "public/households.csv",
        "replicates/README.txt",
        "replicates/trips_5day.csv",
        "nhtsa/2022/miacc.csv",
    ],
)
def test_a_users_file_stops_the_build_before_it_begins(tmp_path, no_dbt, name):
    out = write(tmp_path / "out", {name: b"mine"})
    (tmp_path / "secret").write_text(SECRET)
    settings = ["replicates=2", "public_columns={household: []}"]
    settings.append(f"public_secret_path={tmp_path}/secret")
    result = run("build", "--out", out, *(f"--set={one}" for one in settings))
    assert result.exit_code == 2
    assert f'overwrite "{name}"' in result.stderr
    assert "change --out" in result.stderr
    assert (contents(out), (out / ".roadtally").exists()) == ({name: b"mine"}, False)


@pytest.mark.parametrize("given", [".", "nhtsa", "nhtsa/2014", "FARS2014.zip"])
def test_nhtsas_miper_is_not_overwritten_by_ours(tmp_path, monkeypatch, no_dbt, given):
    files = csv_files(fars(), "nhtsa/2014/") | {"FARS2014.zip": zipped(csv_files(fars()))}
    monkeypatch.chdir(write(tmp_path, files))
    result = run("build", "--fars", given, "--out", ".")
    assert (result.exit_code, contents(tmp_path)) == (2, files)
    assert "miper.csv" in result.stderr


def test_our_miper_is_not_put_beside_nhtsas_zip(tmp_path, no_dbt):
    write(tmp_path, {"nhtsa/2014/FARS2014.zip": zipped(csv_files(fars()))})
    result = run("build", "--fars", tmp_path / "nhtsa/2014", "--out", tmp_path)
    assert (result.exit_code, "holds FARS input" in result.stderr) == (2, True)


def test_only_the_years_and_products_that_are_built_are_in_the_way(tmp_path):
    write(tmp_path, csv_files(fars(), "nhtsa/2001/") | csv_files(fars(), "in/2014/"))
    planned = planned_files(load_settings({"fars_path": str(tmp_path / "in")}), tmp_path)
    assert {"nhtsa/2014/miper.csv", "parquet/alcohol_people.parquet"} <= set(planned)
    assert not {"nhtsa/2001/miper.csv", "parquet/travel_trips.parquet"} & set(planned)


def test_every_file_of_a_build_is_planned(demo):
    given = json.loads((demo.out.parent / "config.yml").read_text())
    assert set(published_files(demo.out)) <= set(planned_files(load_settings(given), demo.out))


def test_a_file_that_appears_during_the_build_stops_the_publishing(tmp_path):
    publish(tmp_path, OLD)
    building = building_aside(Destination(tmp_path), ["tables.xlsx"])
    new, _ = building.__enter__()
    write(new, dict.fromkeys([*OLD, "tables.xlsx"], b"new"))
    write(tmp_path, {"tables.xlsx": b"mine"})
    with pytest.raises(InputError, match=r'overwrite "tables\.xlsx"'):
        building.__exit__(None, None, None)
    assert contents(tmp_path) == OLD | {"tables.xlsx": b"mine"}


def test_a_file_of_ours_that_was_changed_is_neither_replaced_nor_removed(tmp_path):
    edited = {"nhtsa/2015/miper.csv": b"NHTSA's"}
    write(publish(tmp_path, OLD), edited)
    with pytest.raises(InputError, match=r'overwrite "nhtsa/2015/miper\.csv" in'):
        publish(tmp_path, dict.fromkeys(OLD, b"new"))
    assert contents(publish(tmp_path, {"report.html": b"new"})) == edited | {"report.html": b"new"}


def test_files_listed_without_checksums_are_neither_replaced_nor_removed(tmp_path):
    write(tmp_path, OLD | {".roadtally/published.json": json.dumps([*OLD]).encode()})
    with pytest.raises(InputError, match=r"overwrite .* release 1\. Move or delete them"):
        publish(tmp_path, dict.fromkeys(OLD, b"new"))
    assert contents(publish(tmp_path, {"tables.xlsx": b"new"})) == OLD | {"tables.xlsx": b"new"}


@pytest.mark.parametrize("copy", [shutil.copyfile, shutil.copy2])
def test_results_and_their_copies_are_rebuilt(tmp_path, copy):
    out = publish(tmp_path / "out", OLD)
    for name in [".roadtally/published.json", *OLD]:
        (tmp_path / "copy" / name).parent.mkdir(parents=True, exist_ok=True)
        copy(out / name, tmp_path / "copy" / name)
    for folder in (out, tmp_path / "copy"):
        assert contents(publish(folder, {"report.html": b"new"})) == {"report.html": b"new"}


def test_a_link_is_not_replaced_and_a_listing_cannot_reach_outside(tmp_path):
    out = (
        write(tmp_path, {"mine": b"mine", "out/.roadtally/published.json": b'["../mine"]'}) / "out"
    )
    (out / "report.html").symlink_to(tmp_path / "nowhere")
    with pytest.raises(InputError, match="overwrite"):
        publish(out, {"report.html": b"new"})
    publish(out, {"tables.xlsx": b"new"})
    assert (tmp_path / "mine").read_bytes() == b"mine"


def test_only_our_own_log_is_replaced(tmp_path):
    to = Destination(publish(tmp_path / "out", OLD), is_also_ours=is_our_log)
    log = to.folder / "build.log"
    for text in [b"first", b"second"]:
        keep_log(write(tmp_path, {"dbt.log": DBT_LOG + text}) / "dbt.log", to)
        assert log.read_bytes() == DBT_LOG + text
    log.write_bytes(DBT_LOG + b"my notes")
    keep_log(write(tmp_path, {"dbt.log": DBT_LOG}) / "dbt.log", to)
    assert log.read_bytes() == DBT_LOG + b"my notes"


def test_a_build_says_what_it_removed_and_what_it_kept(demo, by_hand, tmp_path, capsys):
    earlier = published_files(demo.out)
    publish(tmp_path, dict.fromkeys(earlier, b"old"))
    write(tmp_path, {"replicates/README.txt": b"with my notes"})
    publish(
        tmp_path, {name: (by_hand.out / name).read_bytes() for name in published_files(by_hand.out)}
    )
    print_summary(tmp_path, earlier)
    removed, kept = capsys.readouterr().out.partition("Removed")[2].split("but kept")
    assert "nhtsa/: 2018, 2019, 2020, 2021, 2022" in removed
    assert "alcohol_estimates.parquet" in removed
    assert "travel_estimates" not in removed
    assert ("README.txt" in removed, "README.txt" in kept) == (False, True)
    assert not (tmp_path / "nhtsa").exists()


@pytest.fixture
def tiny_demo(monkeypatch):
    def write_demo(folder, product, scale):
        names = [f"{product}/SYNTHETIC.txt", f"{product}/targets.csv", "truth/travel.csv"]
        write(folder, dict.fromkeys(names, str(scale).encode()))

    monkeypatch.setattr(demo_data, "write_demo", write_demo)


@pytest.mark.parametrize("name", ["survey/targets.csv", "fars/accident.csv", "truth/travel.csv"])
def test_demo_data_keeps_away_from_a_users_files(tmp_path, tiny_demo, name):
    result = run("demo-data", "--to", write(tmp_path, {name: b"mine"}))
    assert (result.exit_code, contents(tmp_path)) == (2, {name: b"mine"})
    assert "--to" in result.stderr


def test_demo_data_replaces_its_own_files_unless_they_were_edited(tmp_path, tiny_demo):
    for scale in [2, 3]:
        assert run("demo-data", "--to", tmp_path, "--scale", scale).exit_code == 0
    assert set(contents(tmp_path).values()) == {b"3.0"}
    write(tmp_path, {"survey/targets.csv": b"mine"})
    assert run("demo-data", "--to", tmp_path).exit_code == 2
    assert set(contents(tmp_path).values()) == {b"3.0", b"mine"}


def test_init_does_not_write_through_a_link(tmp_path):
    (tmp_path / "roadtally.yml").symlink_to(tmp_path / "elsewhere")
    assert (run("init", tmp_path).exit_code, contents(tmp_path)) == (2, {})
