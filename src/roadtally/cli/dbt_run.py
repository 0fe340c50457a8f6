"""One `dbt build`, with its events turned into progress and its failures into errors."""

import gc
import json
import os
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import yaml

from roadtally.errors import BuildError, raise_together
from roadtally.project import MODEL_LOGGER, PROJECT_DIR

# Called with the stage that is running and the part of the build that is done.
Show = Callable[[str, float], None]

PARSE = "target/partial_parse.msgpack"
_STAGES = {
    "ingest_": "Reading the inputs",
    "int_alcohol__imputations": "Imputing BAC",
    "alcohol_estimates": "Combining the imputations",
    "int_travel__weights": "Weighting the survey",
    "travel_estimates": "Estimating travel",
    "risk_rates": "Estimating risk",
}
# dbt adds the place in its own code after the message.
_INPUT_ERROR = re.compile(r"InputError: (.*?)(?:\n\s*> in \w+ .*)?\Z", re.DOTALL)


def run_dbt(
    given: Mapping[str, Any], database: Path, work: Path, show: Show, verbose: bool
) -> None:
    """Build into the database. dbt's own files, and its log `dbt.log`, go in `work`."""
    show("Starting dbt", 0)
    # A user's dbt settings are meant for their own projects, and could select part of this one.
    for name in [name for name in os.environ if name.startswith("DBT_")]:
        del os.environ[name]
    os.environ["ROADTALLY_DATABASE"] = str(database)
    # After Ctrl-C, a helper process of Python's would warn of dbt's locks as it frees them.
    filters = [os.environ.get("PYTHONWARNINGS"), "ignore:resource_tracker"]
    os.environ["PYTHONWARNINGS"] = ",".join(filter(None, filters))
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    options = {
        "--project-dir": PROJECT_DIR,
        "--profiles-dir": PROJECT_DIR,
        "--target-path": work / "target",
        "--log-path": work,
        "--log-level": "info" if verbose else "none",
        "--log-level-file": "info",
        "--log-format-file": "text",
        "--vars": _as_vars(given),
    }
    flags = ["--no-write-json", "--no-version-check"]
    flags += ["--no-use-colors", "--no-use-colors-file"]
    arguments = [str(part) for option in options.items() for part in option]
    # They test the project's SQL, whatever the input.
    arguments += ["--exclude-resource-type", "unit_test"]
    try:
        outcome = dbtRunner(callbacks=[_reporter(show)]).invoke(["build", *arguments, *flags])
    finally:
        DuckDBConnectionManager.close_all_connections()
        # Scanning dbt's objects again when the process exits would take a second.
        gc.freeze()
    if not outcome.success:
        _raise_failures(outcome)


def _as_vars(given: Mapping[str, Any]) -> str:
    # dbt renders a var that is a string as Jinja, but leaves lists and mappings alone.
    protected = {
        name: value.replace("{", "{{ '{' }}") if isinstance(value, str) else value
        for name, value in given.items()
    }
    return str(
        yaml.safe_dump(json.loads(json.dumps(protected, default=str)), default_flow_style=True)
    )


def _reporter(show: Show) -> Callable[[Any], None]:
    stage, done = "Starting dbt", 0.0

    def report(event: Any) -> None:
        nonlocal stage, done
        if event.info.name == "LogStartLine":
            node = event.data.node_info.node_name
            stage = next((name for start, name in _STAGES.items() if node.startswith(start)), stage)
            done = event.data.index / event.data.total
            show(stage, done)
        elif event.info.name == "AdapterEventInfo" and event.data.name == MODEL_LOGGER:
            show(event.data.base_msg, done)

    return report


def _raise_failures(outcome: Any) -> None:
    failures = [
        (result.node.name, str(result.message))
        for result in outcome.result or []
        if result.status in ("error", "fail")
    ] or [("dbt", str(outcome.exception))]
    found = (_INPUT_ERROR.search(message) for _, message in failures)
    # dbt indents every line of a message by two spaces.
    raise_together(match[1].replace("\n  ", "\n").strip() for match in found if match)
    raise BuildError("\n".join(f"{name} failed: {message}" for name, message in failures))
