"""The consumer project, with the package installed from git as a user installs it."""

import json
import os
import shutil
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path

from dbt.cli.main import dbtRunner
from engines import run

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


class DbtError(Exception):
    pass


@dataclass(frozen=True)
class Project:
    folder: Path

    def dbt(self, *arguments):
        places = ["--project-dir", str(self.folder), "--profiles-dir", str(self.folder)]
        quiet = ["--log-level", "none", "--log-level-file", "none", "--no-write-json"]
        outcome = dbtRunner().invoke([*arguments, *places, *quiet])
        if not outcome.success:
            failures = [row for row in outcome.result or [] if row.status in ("error", "fail")]
            raise DbtError(outcome.exception or "\n".join(row.message for row in failures))
        return outcome.result

    def point_at(self, engine):
        output = engine.profile | {"schema": "results", "threads": 1}
        profile = {"consumer": {"target": "engine", "outputs": {"engine": output}}}
        (self.folder / "profiles.yml").write_text(json.dumps(profile))

    def build(self, engine, *arguments):
        """dbt's result for each model, by name."""
        self.point_at(engine)
        return {row.node.name: row for row in self.dbt("run", *arguments)}


def install(folder):
    """A git URL gives only committed files, so the package is committed to a new repository."""
    repository = folder / "repository"
    shutil.copytree(ROOT / "dbt_package", repository / "dbt_package")
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    alone = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
    run(*git, "init", "--initial-branch=main", env=alone)
    run(*git, "add", ".", env=alone)
    run(*git, "commit", "--message=The package", env=alone)
    project = Project(shutil.copytree(HERE / "consumer", folder / "consumer"))
    packages = project.folder / "packages.yml"
    packages.write_text(packages.read_text().replace("REPOSITORY_URL", repository.as_uri()))
    # dbt deps moves into the project's folder.
    with chdir(folder):
        project.dbt("deps")
    return project
