"""pip and make refuse a Python that Roadtally does not work on. The interpreters are stand-ins."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def checkout(tmp_path):
    """What make reads, and a folder `bin` that is all of its PATH."""
    for name in ["Makefile", "pyproject.toml", "constraints.txt"]:
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(ROOT / "tests/warehouses", tmp_path / "tests/warehouses")
    (tmp_path / "bin").mkdir()
    for program in ["make", "awk"]:
        (tmp_path / "bin" / program).symlink_to(shutil.which(program))
    return tmp_path


def add_python(checkout, name, version):
    """It gives its version, and writes any other call to `calls`. With no version, it fails."""
    script = f'[ "$1" = --version ] && echo Python {version} || echo {name} "$@" >> calls'
    path = checkout / "bin" / name
    path.write_text(f"#!/bin/sh\n{script if version else 'exit 127'}\n")
    path.chmod(0o755)


def make(checkout, *arguments):
    environment = {"PATH": str(checkout / "bin")}
    return subprocess.run(
        ["make", *arguments], cwd=checkout, env=environment, capture_output=True, text=True
    )


@pytest.mark.parametrize(
    ("version", "target"),
    [
        ("3.14.0", "demo"),
        ("3.14.0", "test-warehouses"),
        ("3.10.13", "test"),
        (None, "demo"),
    ],
)
def test_make_refuses_in_one_line_before_it_makes_an_environment(checkout, version, target):
    add_python(checkout, "python3", version)
    result = make(checkout, target)
    assert result.returncode != 0
    [line] = (result.stdout + result.stderr).splitlines()
    assert f"python3 is {version or 'missing'}, but Roadtally needs Python 3.11 to 3.13." in line
    assert f"make PYTHON=python3.13 {target}" in line
    assert not (checkout / "calls").exists()


def test_make_picks_a_supported_python_that_runs(checkout):
    for name, version in {"python3": "3.14.0", "python3.11": None, "python3.13": "3.13.1"}.items():
        add_python(checkout, name, version)
    assert make(checkout, ".venv/bin/pip").returncode == 0
    assert (checkout / "calls").read_text() == "python3.13 -m venv .venv\n"


def test_make_does_not_replace_the_python_that_it_is_given(checkout):
    add_python(checkout, "python3.13", "3.13.1")
    add_python(checkout, "python3.14", "3.14.0")
    assert "python3.14 is 3.14.0" in make(checkout, "PYTHON=python3.14", "demo").stderr


def test_an_environment_that_exists_needs_no_supported_python_on_the_path(checkout):
    add_python(checkout, "python3", "3.14.0")
    (checkout / ".venv/bin").mkdir(parents=True)
    (checkout / ".venv/bin/pip").touch()
    assert make(checkout, ".venv/bin/pip").returncode == 0


def test_make_takes_the_range_from_pyproject(checkout):
    project = checkout / "pyproject.toml"
    project.write_text(project.read_text().replace(",<3.14", ",<3.15"))
    add_python(checkout, "python3", "3.14.0")
    assert make(checkout, ".venv/bin/pip").returncode == 0


@pytest.mark.parametrize(("version", "is_refused"), [("3.13", False), ("3.14", True)])
def test_pip_refuses_only_an_unsupported_python(tmp_path, version, is_refused):
    # An older `pip install` does not hold --python-version against the bound; `download` does.
    options = ["--no-deps", "--python-version", version, "--dest", tmp_path]
    result = subprocess.run(
        [sys.executable, "-m", "pip", "download", *options, ROOT], capture_output=True, text=True
    )
    assert (result.returncode != 0) == is_refused, result.stderr
    assert ("requires a different Python" in result.stderr) == is_refused
