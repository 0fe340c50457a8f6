"""Writes this folder's pages from the settings, the marts' YAML and the functions' YAML.

It also lists the macros that dbt's docs site hides, since dbt can hide them only one by one.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import yaml

from roadtally.project import PROJECT_DIR
from roadtally.settings import described_settings

_NOTICE = "<!-- Written by `make reference`. Edit the definitions, not this page. -->\n"


def pages() -> dict[str, str]:
    """By their paths from this folder."""
    writers = {"settings.md": _settings, "marts.md": _marts, "functions.md": _functions}
    found = {name: "\n".join([_NOTICE, *write()]) for name, write in writers.items()}
    return found | {"../../macros/internal.yml": _internal_macros()}


def _internal_macros() -> str:
    names, public = set(), set()
    for folder in [PROJECT_DIR / "macros", PROJECT_DIR / "dbt_package/macros"]:
        code = "".join(path.read_text() for path in folder.rglob("*.sql"))
        names.update(re.findall(r"\{%-? macro (\w+)", code))
        kinds = re.findall(r"\{% materialization (\w+)", code)
        names.update(f"materialization_{kind}_duckdb" for kind in kinds)
        described = yaml.safe_load((folder / "public.yml").read_text())["macros"]
        public.update(macro["name"] for macro in described)
    first, *others = sorted(names - public)
    lines = ["# Written by `make reference`.", "macros:"]
    lines.append(f"  - {{name: {first}, config: &hidden {{docs: {{show: false}}}}}}")
    return "\n".join([*lines, *(f"  - {{name: {name}, config: *hidden}}" for name in others), ""])


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    cells = ((" ".join(cell.split()).replace("|", "\\|") for cell in line) for line in lines)
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)


def _settings() -> Iterator[str]:
    yield "# Settings\n"
    yield (
        "Give a setting in a `--config` file, with `--set NAME=VALUE`, in dbt's `--vars`, as a "
        "keyword of `roadtally.build`, or in your own dbt project under `vars: roadtally:`. "
        "A setting that the build would not use is an error. So is an unknown name, but under "
        "plain dbt only if it is close to a setting's: any other var is yours.\n"
    )
    for group, settings in described_settings().items():
        yield f"## {group}\n"
        rows = (
            (f"`{name}`", "" if default is None else f"`{json.dumps(default)}`", meaning)
            for name, (default, meaning) in settings.items()
        )
        yield _table(["Name", "Default", "Meaning"], rows)


def _doc_blocks(folder: str) -> dict[str, str]:
    blocks = "".join(path.read_text() for path in (PROJECT_DIR / folder).rglob("*.md"))
    return dict(re.findall(r"\{% docs (\w+) %\}(.*?)\{% enddocs %\}", blocks, re.DOTALL))


def _marts() -> Iterator[str]:
    folder = PROJECT_DIR / "models/marts"
    shared = _doc_blocks("models/marts")

    def described(item: dict[str, str]) -> str:
        return re.sub(r'\{\{ doc\("(\w+)"\) \}\}', lambda m: shared[m[1]], item["description"])

    files = (yaml.safe_load(path.read_text()) for path in folder.rglob("*.yml"))
    marts = sorted((mart for file in files for mart in file["models"]), key=lambda m: m["name"])
    yield "# Marts\n"
    yield (
        "These tables of the schema `marts`, and their columns, stay in every later release. The "
        "other schemas are internal. A product without input has no marts.\n"
    )
    yield ", ".join(f"[{mart['name']}](#{mart['name']})" for mart in marts) + "\n"
    for mart in marts:
        yield f"## {mart['name']}\n\n{described(mart).strip()}\n"
        rows = ((f"`{column['name']}`", described(column)) for column in mart["columns"])
        yield _table(["Column", "Meaning"], rows)


def _functions() -> Iterator[str]:
    yield "# SQL functions\n"
    yield "They are stored in the database. [Queries](../sql.md) has examples.\n"
    for path in sorted((PROJECT_DIR / "models/functions").rglob("*.yml")):
        for function in yaml.safe_load(path.read_text())["models"]:
            name, parameters = function["name"], function["config"]["meta"]["parameters"]
            yield f"## {name}\n\n`{name}({parameters})`\n\n{function['description']}\n"
    yield from (text.strip() + "\n" for _, text in sorted(_doc_blocks("models/functions").items()))


if __name__ == "__main__":
    for name, page in pages().items():
        (Path(__file__).parent / name).write_text(page)
