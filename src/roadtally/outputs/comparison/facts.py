"""Which inputs and settings differ."""

import json
from dataclasses import dataclass

from roadtally.outputs.results import Connection, run_facts
from roadtally.settings import defaults, names


@dataclass(frozen=True)
class Facts:
    """Each is a list of lines."""

    inputs: list[str]
    settings: list[str]
    others: list[str]
    """Such as the version of Roadtally."""


def changed_facts(old: Connection, new: Connection) -> Facts:
    before, after = run_facts(old), run_facts(new)
    found, settings = Facts([], [], []), names()
    for name in sorted(before | after):
        first, second = before.get(name), after.get(name)
        if first == second:
            continue
        if name.startswith("input:"):
            how = "added" if first is None else "removed" if second is None else "changed"
            found.inputs.append(f"{name.removeprefix('input:')}: {how}")
        elif name not in settings:
            found.others.append(f"{name}: {first or 'none'} -> {second or 'none'}")
        # A setting that an earlier release lacks is no change, unless it is now set.
        elif _value(name, first) != _value(name, second):
            found.settings.append(f"{name}: {first or 'not set'} -> {second or 'not set'}")
    return found


def _value(name: str, text: str | None) -> object:
    if text is None:
        return json.loads(json.dumps(defaults().get(name)))
    try:
        return json.loads(text)
    except ValueError:
        return text
