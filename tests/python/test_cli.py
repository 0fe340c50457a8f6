"""The command line as a person meets it."""

import io
import subprocess
import sys

import pandas as pd
import pytest
import yaml
from support import roadtally
from typer.testing import CliRunner

from roadtally.cli import app
from roadtally.cli.config import given_settings
from roadtally.cli.dbt_run import _as_vars
from roadtally.settings import load_settings, names


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def test_help_has_examples_and_loads_no_engine():
    assert "roadtally build --fars" in roadtally("--help").stdout
    loaded = subprocess.check_output(
        [sys.executable, "-c", "import sys, roadtally.cli; print(*sys.modules)"], text=True
    )
    assert not {"dbt", "duckdb", "numpy", "pandas", "pydantic"} & set(loaded.split())


def test_a_build_prints_stages_headlines_notes_and_paths_in_plain_lines(demo):
    share = demo.value(
        "select share from marts.alcohol_estimates where year = 2022 and is_preferred"
        " and population = 'drivers' and breakdown = 'total' and band = '.08+'"
    )
    for text in [
        "Imputing BAC...",
        f"{share:.1%} of drivers",
        "synthetic",
        str(demo.out),
        "report.html",
    ]:
        assert text in demo.printed
    assert "\x1b" not in demo.printed
    assert len(demo.printed.splitlines()) < 55
    assert "Completed successfully" in (demo.out / "build.log").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set", "imputation=5"], 'Did you mean "imputations"?'),
        (["--set", "imputations=1"], "imputations is 1"),
        (["--set", "confidence=95"], "confidence is 95"),
        (["--set", "seed"], "Write --set NAME=VALUE"),
        (["--set", "bac_thresholds=[0.08]"], "bac_thresholds.0 is 0.08"),
        (["--fars", ".", "--set", "replicates=100"], '"replicates" needs a survey'),
        (
            ["--set", "trim_iqr_multiple=null", "--set", "trim_rerake=all"],
            '"trim_rerake" needs trimming',
        ),
        (
            ["--set", "public_columns={trip: []}", "--set", "public_secret_path=none"],
            "Make one with",
        ),
        (["--config", "none.yml"], "Check --config"),
    ],
)
def test_a_bad_setting_is_refused_before_anything_is_built(tmp_path, arguments, message):
    result = run("build", "--out", tmp_path / "out", *arguments)
    assert result.exit_code == 2
    assert message in result.stderr
    assert not (tmp_path / "out").exists()


def test_a_path_reaches_the_reader_as_text(tmp_path):
    folder = tmp_path / 'it\'s "{{ 1 }}" {% raw {#; --'
    result = roadtally("build", "--set", f"yields_path={folder}", "--out", tmp_path / "{{ o'ut }}")
    assert result.returncode == 2
    assert str(folder) in result.stderr


def test_codes_in_a_config_stay_as_written(tmp_path):
    (tmp_path / "config.yml").write_text("missing_values: [010, no, 25_34, -9]\nsurvey_path: here")
    given = given_settings(tmp_path / "config.yml", [])
    assert yaml.safe_load(_as_vars(given)) == {
        "missing_values": ["010", "no", "25_34", -9],
        "survey_path": str(tmp_path / "here"),
    }


def test_init_lists_every_setting_at_its_default_and_overwrites_nothing(tmp_path):
    assert run("init", tmp_path).exit_code == 0
    config = tmp_path / "roadtally.yml"
    lines = config.read_text().splitlines()
    config.write_text(
        "\n".join(line.removeprefix("#") for line in lines if not line.startswith(("# ", "##")))
    )
    given = given_settings(config, [])
    assert sorted(given) == sorted(names())
    assert load_settings(given) == load_settings({"survey_path": str(tmp_path / "survey")})
    assert (tmp_path / "survey/targets.csv").read_text() == "level,margin,category,target\n"
    assert run("init", tmp_path, "--example").exit_code == 2
    assert given_settings(config, []) == given


def test_sql_prints_a_table_or_csv(demo):
    query = "select '[b]=x' as a, '=1+1' as a, [1, 2] as b, 1234567.891::double as c"
    assert run("sql", "--out", demo.out, query).stdout.split()[-5:] == [
        "[b]=x",
        "=1+1",
        "[1,",
        "2]",
        "1234568",
    ]
    printed = roadtally("sql", "--out", demo.out, "--csv", query).stdout
    assert pd.read_csv(io.StringIO(printed)).iloc[0].tolist() == [
        "[b]=x",
        "'=1+1",
        "[1, 2]",
        1234567.891,
    ]
    assert (
        "first 100 rows"
        in run("sql", "--out", demo.out, "from marts.travel_trips select miles").stdout
    )


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("drop table marts.run_info", "read-only"),
        ("copy marts.run_info to 'stray.csv'", "only reads"),
        ("from marts.risk_rate", "risk_rates"),
    ],
)
def test_sql_refuses_writes_and_explains_mistakes(demo, query, message):
    result = run("sql", "--out", demo.out, query)
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.parametrize(
    "query",
    [
        "explain analyze copy (select 1) to 'stray'",
        "EXPLAIN (ANALYZE, FORMAT json) /* a */ COPY marts.run_info TO 'stray'",
        "prepare p as copy (select 1) to 'stray'; execute p",
        "with done as (copy (select 1) to 'stray') from done",
        "select 1; export database 'stray'; select 2",
        "attach 'stray' (read_write)",
        "set profiling_output = 'stray.json'; pragma enable_profiling = 'json'; select 1",
        "pragma profile_output = 'stray.json'; select 1",
        "call enable_profiling(save_location := 'stray.json', format := 'json'); select 1",
        "set log_query_path = 'stray'; select 1",
        "call enable_logging(storage := 'file', storage_path := 'stray'); select 1",
        "from query('from enable_' || 'logging(storage_path := ''stray'')')",
        "set temp_directory = 'stray'; select 1",
        "set lock_configuration = false; select 1",
        "install './stray.duckdb_extension'",
        "explain analyze force install './stray.duckdb_extension'",
        "import database 'stray'",
        "pragma import_database('stray')",
        "explain create persistent secret stray (type http)",
        "explain create secret stray in local_file (type http)",
    ],
)
def test_sql_writes_no_file(demo, tmp_path, monkeypatch, query):
    monkeypatch.chdir(tmp_path)
    result = run("sql", "--out", demo.out, query)
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert "only reads" in result.stderr


@pytest.mark.parametrize(
    "query",
    [
        "select sum(copy) from 'export secret.csv'",
        "create temp view mine as from read_csv('export secret.csv'); select copy * 1 from mine",
        "create temp table t (a int); insert into t values (42); from t -- copy t to 'x'",
        "set threads = 1; set timezone = 'UTC'; set variable a = 42; select getvariable('a')",
        "use marts; select 42 as install from run_info limit 1",
        "prepare p as select $1 + 1; execute p(41)",
        "explain analyze select * from range(42)",
        "pivot (select 'a' as k, 42 as v) on k using sum(v)",
        "load json; create secret (type http); select 42",
    ],
)
def test_sql_still_runs_what_only_reads(demo, tmp_path, monkeypatch, query):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "export secret.csv").write_text("copy\n42\n")
    result = run("sql", "--out", demo.out, query)
    assert (result.exit_code, "42" in result.stdout) == (0, True), result.stderr


def test_a_query_of_records_is_followed_by_their_figures_warnings(by_hand):
    query = "from travel_total('marts.travel_trips', 'miles')"
    result = roadtally("sql", "--csv", "--out", by_hand.out, query)
    assert "Warning: miles is often blank" in result.stderr
    assert "Warning" not in result.stdout
