"""Whole builds: against a trivial dbt project of the same size, and as the data grows."""

import re
import shutil
import sys
from pathlib import Path

from benchmarks.full_width import YEARS, write_year
from benchmarks.inputs import main_job
from benchmarks.measure import ROADTALLY, Timing, time_command
from roadtally.demo import write_demo
from roadtally.outputs.results import connect
from roadtally.project import PROJECT_DIR

_DBT = Path(sys.executable).with_name("dbt")
_SCALES = {"fars": [1, 10, 100], "survey": [1.3, 13, 130]}


def whole_builds(scratch: Path, shared: Path, runs: int) -> None:
    out = scratch / "timed"
    one = time_command([*main_job(shared), "--out", out], runs)
    log = (out / "build.log").read_text()
    models, tests = (
        len(re.findall(rf"\d+ of \d+ START {kind}", log)) for kind in ["(?!test|hook)", "test"]
    )
    trivial = _trivial_project(scratch / "trivial", models, tests, runs)
    twenty = time_command([*main_job(shared, ""), "--out", out], runs)
    report = (out / "report.html").stat().st_size / 1e6
    demo = time_command([*ROADTALLY, "build", "--out", out, *_demo_settings(scratch)], runs)
    print(
        f"\nWhole builds\n  a trivial dbt project of {models} models and {tests} tests: {trivial}"
    )
    print(f"  one national year and the NHTS: {one}; {one.median / trivial.median:.2f} times that")
    print(f"  twenty years and the NHTS: {twenty}; {twenty.median / one.median:.2f} times one")
    print(f"  their report: {report:.1f} MB\n  make demo: {demo}", flush=True)


def all_years(scratch: Path, shared: Path) -> None:
    (folder := scratch / "years").mkdir()
    for year in YEARS:
        write_year(folder, shared, year)
    timing = time_command([*ROADTALLY, "build", "--fars", folder, "--out", scratch / "all"], 1)
    report = (scratch / "all/report.html").stat().st_size / 1e6
    print(f"\n{len(YEARS)} full-width years: {timing}\n  their report: {report:.1f} MB", flush=True)


def growth(scratch: Path) -> None:
    print("\nGrowth, on synthetic data")
    for product, scales in _SCALES.items():
        for scale in scales:
            inputs = write_demo(scratch / "growth", product, scale)
            command = [*ROADTALLY, "build", f"--{product}", inputs, "--out", scratch / "growth/out"]
            timing = time_command(command, 1)
            mart = "alcohol_people" if product == "fars" else "travel_households"
            with connect(scratch / "growth/out") as connection:
                records = len(connection.table(f"marts.{mart}"))
            print(f"  {records:,} rows of {mart}: {timing}", flush=True)
            shutil.rmtree(scratch / "growth")


def _demo_settings(scratch: Path) -> list[object]:
    (scratch / "demo.secret").write_text("the benchmark's made-up secret")
    secret = f"public_secret_path={scratch / 'demo.secret'}"
    return ["--config", PROJECT_DIR / "examples/demo.yml", "--set", secret]


def _trivial_project(folder: Path, models: int, tests: int, runs: int) -> Timing:
    """Tables of one row in a chain, with not_null tests, under Roadtally's own profile."""
    (folder / "models").mkdir(parents=True)
    (folder / "dbt_project.yml").write_text(
        "{name: trivial, profile: roadtally, models: {+materialized: table},"
        " flags: {send_anonymous_usage_stats: false}}"
    )
    described = ["models:"]
    for number in range(models):
        source = f"* from {{{{ ref('m{number - 1}') }}}}" if number else "1 as a"
        (folder / f"models/m{number}.sql").write_text(f"select {source}")
        checks = ["not_null", "unique"][: (number < tests) + (number < tests - models)]
        described.append(f"- {{name: m{number}, columns: [{{name: a, data_tests: {checks}}}]}}")
    (folder / "models/models.yml").write_text("\n".join(described))
    command = [_DBT, "build", "--project-dir", folder, "--profiles-dir", PROJECT_DIR]
    database = {"ROADTALLY_DATABASE": str(folder / "trivial.duckdb")}
    return time_command([*command, "--no-partial-parse"], runs, database)
