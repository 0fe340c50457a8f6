"""Running dbt itself on a database, as a warehouse's CI does."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from support import ROOT, Build

BIN = Path(sys.executable).parent
WITHOUT_UNIT_TESTS = ["--exclude-resource-type", "unit_test"]


@dataclass(frozen=True)
class Warehouse:
    folder: Path
    project: Path = ROOT

    @property
    def database(self):
        return self.folder / "roadtally.duckdb"

    @property
    def results(self):
        return Build(self.folder, "")

    def copy(self, folder):
        shutil.copy(self.database, folder)
        return Warehouse(folder, self.project)

    def run(self, settings, *arguments, status=0):
        """What dbt prints."""
        paths = ["--target-path", self.folder / "target", "--log-path", self.folder / "logs"]
        result = subprocess.run(
            [BIN / "dbt", *arguments, "--vars", json.dumps(settings, default=str), *paths],
            cwd=self.project,
            env=os.environ | {"ROADTALLY_DATABASE": str(self.database)},
            capture_output=True,
            text=True,
        )
        assert result.returncode == status, result.stdout
        return result.stdout

    def build(self, settings, *arguments, status=0):
        return self.run(settings, "build", *WITHOUT_UNIT_TESTS, *arguments, status=status)

    def names(self, schema="marts"):
        return set(self.results.table(f"show tables from {schema}")["name"])

    def contents(self, schema="marts"):
        """For each table, its number of rows and their checksum."""
        with self.results.connect() as connection:
            query = f"select count(*), sum(hash(rows)) from {schema}.{{}} as rows"
            return {
                name: connection.execute(query.format(name)).fetchall()[0]
                for name in self.names(schema)
            }

    def run_info(self, schema="marts"):
        return dict(self.results.table(f"from {schema}.run_info").to_numpy())

    def manifest(self):
        return json.loads((self.folder / "target/manifest.json").read_text())
