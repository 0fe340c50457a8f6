"""Running dbt itself on a database, as a warehouse's CI does."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb
from support import ROOT, Build

BIN = Path(sys.executable).parent
WITHOUT_UNIT_TESTS = ["--exclude-resource-type", "unit_test"]
_PROJECT = [
    *["macros", "models", "python_models", "seeds", "dbt_package", "tests/dbt", "tests/generic"],
    "docs/site",
]


def copy_project(folder):
    """The dbt project as it stands in the checkout."""
    for name in _PROJECT:
        shutil.copytree(ROOT / name, folder / name)
    for name in ["dbt_project.yml", "profiles.yml"]:
        shutil.copy(ROOT / name, folder)
    return folder


def install_example(folder):
    """examples/package, with Roadtally from a git URL. That gives only what is committed."""
    repository = copy_project(folder / "repository")
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for command in [["init", "--initial-branch=main"], ["add", "."], ["commit", "-m", "Roadtally"]]:
        subprocess.run([*git, *command], check=True, capture_output=True, env={"PATH": os.defpath})
    project = shutil.copytree(ROOT / "examples/package", folder / "office")
    packages = project / "packages.yml"
    packages.write_text(packages.read_text().replace("REPOSITORY_URL", repository.as_uri()))
    warehouse = Warehouse(folder, project)
    warehouse.shell("dbt deps")
    return warehouse


@contextmanager
def changed(path, text):
    before = path.read_text() if path.exists() else None
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    try:
        yield
    finally:
        if before is None:
            path.unlink()
        else:
            path.write_text(before)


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

    @property
    def environment(self):
        return os.environ | {
            "PATH": f"{BIN}:{os.environ['PATH']}",
            "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
            **dict.fromkeys(["ROADTALLY_DATABASE", "WAREHOUSE"], str(self.database)),
        }

    def shell(self, commands, status=0, **variables):
        """What the commands print, in the project's folder."""
        result = subprocess.run(
            ["bash", "-ec", commands],
            cwd=self.project,
            env=self.environment | variables,
            capture_output=True,
            text=True,
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout

    def execute(self, statements):
        with duckdb.connect(self.database) as connection:
            connection.execute(statements)

    def load(self, files):
        """Each file as a table of the schema landing."""
        self.execute("create schema landing")
        for name, file in files.items():
            self.execute(
                f"create table landing.{name} as from read_csv('{file}', sample_size = -1)"
            )

    def run(self, settings, *arguments, status=0):
        """What dbt prints."""
        paths = ["--target-path", self.folder / "target", "--log-path", self.folder / "logs"]
        result = subprocess.run(
            [BIN / "dbt", *arguments, "--vars", json.dumps(settings, default=str), *paths],
            cwd=self.project,
            env=self.environment,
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
