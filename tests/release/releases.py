"""The releases, and how to install and run them."""

import os
import platform
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock

# What any of them stored must open. A later release is one more row: its name, and its commit.
RELEASES = {
    "release-1": "70ea74f787fca40a0ff002ea81f96f775fed539c",
    "release-2": "fff2fad7fd3c7af1482fee742b61d7d4f02a18ab",
}
# Programs that follow this one's manual must keep working.
LAST = list(RELEASES)[-1]

ROOT = Path(__file__).resolve().parents[2]


def run(*command, cwd=None, status=0, **variables):
    # A release is installed uncompiled, so without bytecode every command would compile it again.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | variables
    command = list(map(str, command))
    result = subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=environment)
    assert result.returncode == status, f"{command} printed:\n{result.stdout}{result.stderr}"
    return result.stdout + (result.stderr if status else "")


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=True).stdout


def is_in_history(commit):
    try:
        git("cat-file", "-e", f"{commit}^{{commit}}")
    except subprocess.CalledProcessError:
        return False
    return True


@dataclass(frozen=True)
class Version:
    """Roadtally as a user has it: a checkout, and the programs of its environment."""

    name: str
    checkout: Path
    programs: Path

    def roadtally(self, *arguments, status=0):
        return run(self.programs / "roadtally", *arguments, status=status)

    def dbt(self, folder, *arguments, status=0):
        """Plain dbt in the checkout, on the folder's database. Its own files go there too."""
        paths = ["--target-path", folder / "target", "--log-path", folder / "logs"]
        command = [self.programs / "dbt", *arguments, *paths]
        database = str(folder / "roadtally.duckdb")
        return run(*command, cwd=self.checkout, status=status, ROADTALLY_DATABASE=database)


TODAY = Version("today", ROOT, Path(sys.executable).parent)


def installed(name):
    """The release, with its own constraints. A commit never changes, so later runs reuse it."""
    home = ROOT / ".venv-releases" / f"{RELEASES[name][:12]}-python{platform.python_version()}"
    release = Version(name, home / "checkout", home / "env/bin")
    home.parent.mkdir(exist_ok=True)
    with FileLock(f"{home}.lock"):
        if not (home / "installed").exists():
            shutil.rmtree(home, ignore_errors=True)
            release.checkout.mkdir(parents=True)
            archive = git("archive", RELEASES[name])
            subprocess.run(["tar", "-x", "-C", release.checkout], input=archive, check=True)
            run(sys.executable, "-m", "venv", home / "env")
            # Most modules are never imported, and compiling them is half of the time.
            options = ["--no-compile", "--constraint", release.checkout / "constraints.txt"]
            run(release.programs / "pip", "install", *options, release.checkout)
            (home / "installed").touch()
    return release
