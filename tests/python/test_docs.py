"""The manual's commands and queries run, its links lead somewhere, and its reference is current."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT
from typer.main import get_command

from docs.reference.generate import pages
from roadtally.cli import app
from roadtally.cli.config import given_settings
from roadtally.settings import load_settings

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(language, pages=PAGES):
    return [
        pytest.param(block, id=f"{page.stem}-{number}")
        for page in pages
        for number, block in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)
        )
    ]


def test_the_reference_is_current():
    for name, page in pages().items():
        assert (ROOT / "docs/reference" / name).read_text() == page, "Run make reference."


def test_the_reference_gives_each_functions_own_parameters(demo):
    page = pages()["functions.md"]
    stored = demo.table("from duckdb_functions() where not internal")
    assert len(stored) == 13
    for function in stored.itertuples():
        [listed] = re.findall(rf"`{function.function_name}\((.*)\)`", page)
        assert [part.split()[0] for part in listed.split(", ")] == list(function.parameters)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("query", blocks("sql"))
def test_each_query_gives_rows(demo, query):
    with demo.connect() as connection:
        statements = [one.strip() for one in query.split(";") if one.strip()]
        results = {one: connection.execute(one).fetchall() for one in statements}
    counts = [len(rows) for one, rows in results.items() if not one.startswith("create")]
    assert min(counts) > 0


# tests/install runs the README's, as they are meant for an installed package.
@pytest.mark.slow
@pytest.mark.parametrize("commands", blocks("sh", PAGES[1:]))
def test_each_command_runs(tmp_path, commands):
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    result = subprocess.run(
        ["bash", "-ec", commands],
        cwd=tmp_path,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("commands", blocks("console"))
def test_commands_that_need_a_users_files_or_the_network_parse(commands):
    lines = [line.removeprefix("$ ").split(" #")[0] for line in commands.splitlines()]
    targets = subprocess.run(["make", "-pqR"], cwd=ROOT, capture_output=True, text=True).stdout
    for program, *arguments in (
        shlex.split(line) for line in lines if line.startswith(("roadtally ", "make "))
    ):
        if program == "make":
            assert f"\n{arguments[0]}:" in targets
        else:
            get_command(app).commands[arguments[0]].make_context(arguments[0], arguments[1:])


@pytest.mark.parametrize(
    "config", blocks("yaml", [page for page in PAGES if page.stem not in ("warehouses", "package")])
)
def test_each_config_is_valid(tmp_path, config):
    (tmp_path / "config.yml").write_text(config)
    given = given_settings(tmp_path / "config.yml", [])
    assert load_settings({"fars_path": "fars", "survey_path": "survey"} | given) != load_settings(
        {}
    )
