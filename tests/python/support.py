"""Running the command line and reading what it built."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
from filelock import FileLock

ROOT = Path(__file__).resolve().parents[2]
COMMAND = [sys.executable, "-m", "roadtally"]
SECRET = "a made-up secret for the tests' public ids"


def shared_dir():
    folder = os.environ.get("ROADTALLY_TEST_DATA")
    if not folder:
        pytest.skip("ROADTALLY_TEST_DATA is not set")
    return Path(folder).resolve()


def in_r(script, folder):
    probe = ["Rscript", "-e", "library(survey); library(MASS)"]
    if not shutil.which("Rscript") or subprocess.run(probe, capture_output=True).returncode:
        pytest.skip("R with survey is not installed")
    ran = subprocess.run(["Rscript", "-"], input=script, cwd=folder, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    return np.array(ran.stdout.split(), float)


def roadtally(*arguments, cwd=None):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], cwd=cwd, capture_output=True, text=True, check=False
    )


def assert_same_rows(ours, theirs, name="the tables", **options):
    """As two builds of one input must be: identical, except that sums agree to twelve digits."""
    assert list(ours) == list(theirs), name
    for column, values in theirs.items():
        # A difference of sums, such as an error of zero, has the rounding of those sums.
        size = values.abs().replace(np.inf, 0).max() if values.dtype == float else 0
        pd.testing.assert_series_equal(
            ours[column],
            values,
            check_exact=values.dtype.kind in "iub",
            rtol=1e-12,
            atol=1e-12 * np.nan_to_num(size),
            obj=f"{column} of {name}",
            **options,
        )


@dataclass(frozen=True)
class Build:
    out: Path
    printed: str

    def connect(self):
        return duckdb.connect(self.out / "roadtally.duckdb", read_only=True)

    def table(self, query, *parameters):
        with self.connect() as connection:
            return connection.execute(query, parameters).df()

    def row(self, query, *parameters):
        """The only row of a query; any other number of rows fails the test."""
        [row] = self.table(query, *parameters).itertuples(index=False)
        return row

    def value(self, query, *parameters):
        [value] = self.row(query, *parameters)
        return value


class SharedBuild(Build):
    """It never changes, so it stays open: opening it takes longer than most queries do."""

    def table(self, query, *parameters):
        with _kept_open(self.out).cursor() as cursor:
            return cursor.execute("use roadtally").execute(query, parameters).df()


@cache
def _kept_open(out):
    # Attached, so that a test can also open the file with other settings.
    return duckdb.connect().execute(f"attach '{out / 'roadtally.duckdb'}' (read_only)")


@dataclass(frozen=True)
class Builds:
    folder: Path

    def get(self, name, **settings):
        """The build of that name. A path setting may be a function that fills a new folder."""
        home = self.folder / name
        printed = home / "printed.txt"
        with FileLock(self.folder / f"{name}.lock"):
            if not home.exists():
                home.mkdir()
                self._run(home, settings, printed)
        if not (home / "out/roadtally.duckdb").exists():
            pytest.fail(f"The build {name} failed:\n{printed.read_text()}")
        return SharedBuild(home / "out", printed.read_text())

    def _run(self, home, settings, printed):
        for name, value in settings.items():
            if callable(value):
                settings[name] = home / name
                settings[name].mkdir()
                value(settings[name])
        (home / "config.yml").write_text(json.dumps(settings, default=str))
        result = roadtally("build", "--config", home / "config.yml", "--out", home / "out")
        printed.write_text(result.stdout + result.stderr)
