"""One spelling for ids and categories that tables write differently: 01, 1 and 1.0."""

import re
from collections.abc import Iterable
from decimal import Decimal

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.formats.headers import column_name
from roadtally.ingest.formats.table import Column, Table, by_value, count

_FEW = 200
_ZERO_DECIMALS = r"(?:\.0+|,00?)"
_WHOLE_NUMBER = rf"^0*(\d+?){_ZERO_DECIMALS}?$"
# R writes 100000 as 1e+05, exactly. A spreadsheet's 9.00001E+11 has lost digits.
_EXACT_POWER = r"^\d(\.\d{1,6})?e\+[01]\d$"
_ROUNDED_POWER = r"^\d([.,]\d+)?E\+\d+$"


def category_key(text: str) -> str:
    """What the spellings of one category have in common."""
    return re.sub(_WHOLE_NUMBER, r"\1", " ".join(text.lower().split()))


def answer_key(value: object) -> str:
    """As category_key, for a code that may be negative or come from a setting."""
    sign, text = re.findall(r"(?s)(-(?=\d)|)(.*)", str(value).strip())[0]
    return str(sign) + category_key(text)


def answer_keys(text: Column) -> Column:
    """The answer key of each cell."""
    # Arrow takes longer to compile a pattern than Python does for a column's few codes.
    if len(text) < _FEW:
        return pa.array([answer_key(cell) for cell in text.to_pylist()], pa.string())
    words = pc.replace_substring_regex(pc.utf8_lower(text), r"[\s\x{a0}\x{202f}]+", " ")
    return pc.replace_substring_regex(words, rf"^(-?){_WHOLE_NUMBER[1:]}", r"\1\2")


def without_zero_decimals(text: Column) -> Column:
    if _is_digits(text) or not _any(text, "[.,]"):
        return text
    return pc.replace_substring_regex(text, rf"^(-?\d+){_ZERO_DECIMALS}$", r"\1")


def clean_ids(table: Table, name: str) -> None:
    """An id is on every row, whole, and not a spreadsheet's line of totals."""
    table.require_filled(name)
    text = without_zero_decimals(table.text(name))
    if not _is_digits(text) and _any(text, "[a-zA-Z]"):
        is_rounded = pc.match_substring_regex(text, _ROUNDED_POWER)
        remedy = "Export it again from the original, with the column as text."
        table.refuse(name, is_rounded, "has lost digits in a spreadsheet", remedy)
        is_total = pc.match_substring_regex(text, r"(?i)^(grand |sub)?(totals?|sum):?$")
        table.refuse(name, is_total, "marks a line of totals", "Remove that line.")
        if _any(text, _EXACT_POWER):
            text = by_value(text, _in_digits, pa.string())
    table.replace(name, text)


def spell_alike(tables: Iterable[Table], name: str, ignores_case: bool = False) -> None:
    """Give every value of the column the spelling that the first table to have it uses."""
    having = [table for table in tables if name in table.columns]
    if not having:
        return
    columns = [table.text(name) for table in having]
    if not ignores_case and not any(count(pc.starts_with(one, "0")) for one in columns):
        return
    distinct = pa.chunked_array([pc.unique(one).drop_null() for one in columns])
    if not ignores_case and not _any(distinct, r"^0\d"):
        return
    # Sorted, a table's 01 comes before its 1, whatever the order of its rows.
    spellings = pa.concat_arrays([chunk.sort() for chunk in distinct.chunks])
    keys = pc.replace_substring_regex(spellings, _WHOLE_NUMBER, r"\1")
    keys = pc.utf8_lower(keys) if ignores_case else keys
    chosen = spellings.take(pc.index_in(keys, keys))
    if chosen.equals(spellings):
        return
    for table in having:
        respell(table, name, chosen.take(pc.index_in(table.text(name), spellings)))


def lower_categories(table: Table, name: str) -> None:
    respell(
        table, name, by_value(without_zero_decimals(table.text(name)), column_name, pa.string())
    )


def respell(table: Table, name: str, spelled: Column) -> None:
    text = table.text(name)
    note = "A value's case, spaces or zeros are changed, to give it one spelling."
    table.note_values(name, note, text, pc.not_equal(text, spelled))
    table.replace(name, spelled)


def _in_digits(text: str) -> str:
    return f"{Decimal(text):f}" if re.match(_EXACT_POWER, text) else text


def _is_digits(text: Column) -> bool:
    """The usual case, which is seen far sooner than any pattern."""
    return bool(pc.all(pc.ascii_is_decimal(text)).as_py())


def _any(text: Column, pattern: str) -> bool:
    return bool(count(pc.match_substring_regex(text, pattern)))
