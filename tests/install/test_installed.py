"""Roadtally installed in a clean environment, with no checkout."""

import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from bad_calls import assert_clear_errors

ROOT = Path(__file__).resolve().parents[2]
# A BI driver's DuckDB, which is older than ours.
OLDER_DUCKDB = "duckdb==1.4.*"
QUERIES = [
    "select alcohol_share(bacs, 8).share from marts.alcohol_people",
    "select alcohol_among(preferred_bacs, 8, is_killed).se from marts.alcohol_people",
    "select alcohol_mean(preferred_bacs, at_least := 1).se from marts.alcohol_people",
    "select alcohol_difference(preferred_bacs, 8, is_killed).se from marts.alcohol_people",
    "select rubin_pool(age, 1).se from marts.alcohol_people where age > 0",
    "select max(se) from alcohol_death_share('marts.alcohol_deaths', 8, group_by := 'sex')",
    "select max(se) from travel_shares('marts.travel_trips', 'mode', group_by := 'purpose')",
    "select max(se) from travel_rate('marts.travel_trips', 'miles', group_by := ['sex', 'mode'])",
    "select se from travel_difference('marts.travel_trips', 'miles', 'sex', reference := 'male')",
    "select se from travel_mean('marts.travel_trips', 'miles', group_by := 'purpose')",
    "select high from travel_quantile('marts.travel_trips', 'miles', 0.5)",
    "select replicate_se from travel_total('marts.travel_trips', 'miles', weight := 'weight',"
    " replicate_weights := '[weight, 2 * weight]', replicate_scale := 0.5)",
]


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def install(folder, requirement):
    run(sys.executable, "-m", "venv", folder / "env")
    pip = folder / "env/bin/pip"
    run(pip, "install", "--constraint", ROOT / "constraints.txt", requirement)
    [package] = (folder / "env").glob("lib/*/site-packages/roadtally")
    return package


def fingerprints(package):
    return {
        path: path.is_file() and hashlib.sha256(path.read_bytes()).digest()
        for path in package.rglob("*")
    }


def shell(folder, commands):
    """Runs in an empty folder, with only the new environment to find Roadtally in."""
    (folder / "work").mkdir()
    environment = {"PATH": f"{folder / 'env/bin'}:{os.defpath}", "HOME": str(folder)}
    return run("bash", "-ec", commands, cwd=folder / "work", env=environment)


def test_a_wheel_runs_the_main_job_and_an_older_duckdb_opens_it(tmp_path):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
    package = install(tmp_path, *tmp_path.glob("*.whl"))
    before = fingerprints(package)
    inputs = ""
    if data := os.environ.get("ROADTALLY_TEST_DATA"):
        data = Path(data).resolve() / "data"
        inputs = f"--fars '{data}/fars/national/2001.zip' --survey '{data}/nhts/2022'"
    printed = shell(tmp_path, f"roadtally build {inputs}")
    assert ("13,290 of 42,196" if inputs else "synthetic") in printed
    assert fingerprints(package) == before
    assert [path.name for path in (tmp_path / "work").iterdir()] == ["output"]

    database = tmp_path / "work/output/roadtally.duckdb"
    run(tmp_path / "env/bin/pip", "install", "--target", tmp_path / "older", OLDER_DUCKDB)
    program = (
        "import duckdb, sys; assert duckdb.__version__ < '2';"
        "print(duckdb.connect(sys.argv[1], read_only=True).execute(sys.argv[2]).fetchone()[0])"
    )
    for query in QUERIES:
        older = run(sys.executable, "-c", program, database, query, cwd=tmp_path / "older")
        ours = duckdb.connect(database, read_only=True).sql(query).fetchall()[0][0]
        assert float(older) == pytest.approx(ours)
    assert_clear_errors(database, tmp_path / "older")


def test_a_git_url_runs_the_readmes_commands(tmp_path):
    package = install(tmp_path, f"git+{ROOT.as_uri()}")
    before = fingerprints(package)
    blocks = re.findall(r"```sh\n(roadtally .*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    assert "report.html" in shell(tmp_path, "".join(blocks))
    assert fingerprints(package) == before
