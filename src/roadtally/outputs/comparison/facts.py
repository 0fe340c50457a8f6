"""Which inputs and settings differ."""

import json
from dataclasses import dataclass

from roadtally.outputs.results import Connection, run_facts
from roadtally.settings import defaults, names

_INPUT = "input:"


@dataclass(frozen=True)
class Facts:
    """Each is a list of lines."""

    inputs: list[str]
    settings: list[str]
    others: list[str]
    """Such as the version of Roadtally."""


def changed_facts(old: Connection, new: Connection) -> Facts:
    before, after = run_facts(old), run_facts(new)
    found, settings = Facts(_changed_inputs(_inputs(before), _inputs(after)), [], []), names()
    for name in sorted(before | after):
        first, second = before.get(name), after.get(name)
        if first == second or name.startswith(_INPUT):
            continue
        if name not in settings:
            found.others.append(f"{name}: {first or 'none'} -> {second or 'none'}")
        # A setting that an earlier release lacks is no change, unless it is now set.
        elif _value(name, first) != _value(name, second):
            found.settings.append(f"{name}: {first or 'not set'} -> {second or 'not set'}")
    return found


def _inputs(facts: dict[str, str]) -> dict[str, str]:
    return {
        name.removeprefix(_INPUT): one for name, one in facts.items() if name.startswith(_INPUT)
    }


def _changed_inputs(before: dict[str, str], after: dict[str, str]) -> list[str]:
    """By their hashes. A file that was only moved or renamed is no change."""
    # A name's first part is the input's folder, which may be called otherwise each time.
    places = {name.split("/", 1)[-1]: name for name in before}
    lines, matched = [], set()
    for name, fingerprint in sorted(after.items()):
        twin = name if name in before else places.get(name.split("/", 1)[-1])
        matched.add(twin)
        if twin and before[twin] != fingerprint:
            lines.append(f"{name}: changed")
        elif not twin and fingerprint not in before.values():
            lines.append(f"{name}: added")
    gone = [name for name in before if name not in matched and before[name] not in after.values()]
    return lines + [f"{name}: removed" for name in sorted(gone)]


def _value(name: str, text: str | None) -> object:
    if text is None:
        return json.loads(json.dumps(defaults().get(name)))
    try:
        return json.loads(text)
    except ValueError:
        return text
