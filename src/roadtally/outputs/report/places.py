"""Sets of states, in words."""

from roadtally.outputs.results import Connection
from roadtally.states import state_names

NATION = "50 states and DC"


def states_in_words(states: str) -> str:
    """A mart's `states`, short enough for a heading."""
    if states == NATION:
        return "United States"
    names = state_names()
    absent = sorted(names.keys() - {*states.split(", "), "PR"})
    if len(absent) < len(names) / 2:
        return f"United States without {', '.join(absent)}"
    return names.get(states, states)


def place_names(connection: Connection) -> dict[str, str]:
    """The places that have figures of alcohol. US is the total of several states."""
    found = connection.sql(
        "select distinct states from marts.alcohol_estimates where breakdown in ('total', 'state')"
    )
    sets = {states for (states,) in found.fetchall()}
    names = {code: name for code, name in state_names().items() if code in sets}
    if totals := sets - {*names, "unknown"}:
        return {"US": "United States" if totals == {NATION} else "The states supplied", **names}
    return names


def in_sentence(name: str) -> str:
    has_article = name.startswith(("United", "District"))
    return f"the {name}" if has_article else name.replace("The ", "the ")
