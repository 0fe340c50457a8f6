"""SQL for the cells of the alcohol sheets. Figures are stored as shown, so they paste that way."""

from roadtally.sql import literal
from roadtally.states import state_names

# By name, and not by postal code.
STATE_ORDER = f"list_position({list(state_names())}, state)"
METHODS = {
    "published": "NHTSA",
    "emulated": "Roadtally's estimate of NHTSA",
    "glom": "Roadtally",
    "discriminant": "1986 method",
}
METHOD_NAMES = f"map({list(METHODS)}, [{', '.join(map(literal, METHODS.values()))}])"
# A county's years may have several methods.
_NAMES = f"list_transform(string_split(method, '+'), lambda one: {METHOD_NAMES}[one])"
IMPUTATIONS = f"array_to_string({_NAMES}, '+')"
# The last columns of a row of one year.
LABELS = f'{IMPUTATIONS} as "imputations", year_status as "release"'


def whole(value: str) -> str:
    return f"cast(round({value}) as bigint)"


def percent(value: str) -> str:
    return f"round(100 * {value}, 1)"


def limit(side: str, of: str = "") -> str:
    """A share's limit, or Wilson's where the cell is thin."""
    return percent(f"if({of}is_reliable, {of}{side}, {of}wilson_{side})")


def note(*parts: str) -> str:
    """Flags are words in a column, since a cell's format is lost when its value is pasted."""
    return f"nullif(concat_ws('; ', {', '.join(parts)}), '') as note"


def when(condition: str, words: str) -> str:
    return f"case when {condition} then '{words}' end"


def warning_of(rows: str, name: object) -> str:
    """The warning of rows that are joined to the `own` ones, if it is another."""
    is_other = f"{rows}.warning is distinct from own.warning"
    return f"case when {is_other} then '{name}: ' || {rows}.warning end"
