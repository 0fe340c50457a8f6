"""The inputs, and the notes on them.

The report is sent on, so nothing here names a record or a folder: the notes come without their
examples, and the settings without those that hold free text.
"""

import json
import re
from collections.abc import Mapping
from pathlib import PurePath

import pandas as pd

from roadtally.outputs.exports.cells import METHODS
from roadtally.outputs.report.figure import Columns, Figure, Section
from roadtally.outputs.report.marking import UNFLAGGED
from roadtally.outputs.results import Connection, run_facts
from roadtally.settings import load_settings

_ALWAYS_SHOWN = {"confidence", "seed"}
_PATH = re.compile(r"(?:(?<![\w.])(?:[A-Za-z]:|~|\.\.)?[/\\](?:[^/\\\s\"]+[/\\])+)")


def input_section(connection: Connection) -> Section:
    facts = run_facts(connection)
    notes = connection.sql(
        f"""
        select input as label, nullif(column_name, 'all') as column_name, row_count,
            if(is_warning, 'Warning: ', '')
                || regexp_replace(note, '\\bglom\\b', '{METHODS["glom"]}', 'g') as note,
            {UNFLAGGED}
        from marts.input_notes
        """
    ).df()
    for column in ("label", "note"):
        notes[column] = [without_folders(text, facts) for text in notes[column]]
    files = {
        without_folders(name.removeprefix("input:"), facts): value
        for name, value in facts.items()
        if name.startswith("input:")
    }
    defaults = load_settings({}).model_dump(mode="json")
    settings = {
        name: value
        for name, value in facts.items()
        if name in _ALWAYS_SHOWN or (name in defaults and _is_plain_choice(value, defaults[name]))
    }
    figures = [
        Figure(
            "notes",
            "Notes on the inputs",
            "What was found in the files, and what was done about it. They are for whoever made "
            "this report, who can also see an example of each.",
            notes,
            {
                "label": ("Input", "text"),
                "column_name": ("Column", "text"),
                "note": ("Note", "text"),
                "row_count": ("Count", "count"),
            },
        ),
        _pairs("files", "Input files", "File", "SHA-256", files),
        _pairs("settings", "Choices of method", "Name", "Value", settings),
    ]
    return Section("inputs", "Inputs and notes", figures)


def _pairs(name: str, title: str, key: str, value: str, pairs: Mapping[str, str]) -> Figure:
    rows = pd.DataFrame(pairs.items(), columns=["label", "value"])
    columns: Columns = {"label": (key, "text"), "value": (value, "text")}
    return Figure(name, title, "", rows.assign(is_reliable=True, warning=None), columns)


def _is_plain_choice(value: str, default: object) -> bool:
    """Whether it is not the default, and is one word or else numbers alone."""
    if isinstance(default, str):
        return value != default
    number = r"-?(0|[1-9]\d*)(\.\d+)?"
    is_plain = re.fullmatch(rf"true|false|{number}|\[{number}(, {number})*\]", value)
    return bool(is_plain) and json.loads(value) != default


def without_folders(text: str, facts: Mapping[str, str]) -> str:
    """A file keeps its place inside the input, but loses the folders down to that one."""
    for name, given in facts.items():
        if name.endswith(("_path", "_database")) and (last := PurePath(given).name):
            text = re.sub(rf"(?<![\w/]){re.escape(last)}/", "", text.replace(given, last))
    return _PATH.sub("", text)
