"""Dates, weekdays and months in their usual spellings. Nothing ambiguous is guessed."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.formats.spelling import category_key
from roadtally.ingest.formats.table import Column, Table, by_value, count, encoded

# In the order of their numbers, as the NHTS has them.
DAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"]
MONTHS = [
    *["january", "february", "march", "april", "may", "june", "july", "august", "september"],
    *["october", "november", "december"],
]

ZONE = r" ?(?:z|utc|[+-]\d\d(?::?\d\d)?)"
_TIME = rf"(?i)[ t:]+\d{{1,2}}:\d\d(:\d\d(\.\d+)?)? ?([ap]m)?({ZONE})?$"
# For strptime, once the parts of a date are set apart by spaces.
_UNAMBIGUOUS = [
    *["%Y %m %d", "%Y %b %d", "%Y %B %d", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y"],
    *["%d %b %y", "%d %B %y", "%b %d %y", "%B %d %y"],
]
_MONTH_FIRST = ["%m %d %Y", "%m %d %y", *_UNAMBIGUOUS]
_DAY_FIRST = ["%d %m %Y", "%d %m %y", *_UNAMBIGUOUS]
_SHORT_YEAR_FIRST = ["%y %m %d", "%y %b %d", "%y %B %d"]
_SERIAL = r"^\d{5}(\.\d+)?$"
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_YEARS = range(1960, 2100)
# SAS and Stata count days from 1960, and R from 1970: until 2049 theirs are below this.
_FIRST_SERIAL = 32874


def dates(table: Table, name: str) -> Column:
    text = table.text(name)
    distinct, places = encoded(text)
    days = pa.chunked_array([pc.replace_substring_regex(distinct, _TIME, "")])
    month_first, day_first, year_first = (
        by_value(days, partial(_date, forms=forms), pa.date32()).take(places)
        for forms in [_MONTH_FIRST, _DAY_FIRST, _SHORT_YEAR_FIRST]
    )
    remedy = "Write dates as 2024-02-01."
    if month_first.null_count == day_first.null_count == text.null_count:
        table.refuse(
            name, pc.not_equal(month_first, day_first), "could be day or month first", remedy
        )
    values = min(month_first, day_first, key=lambda values: values.null_count)
    # 22-03-15 reads as 22 March 2015 too, but a survey's dates lie close together.
    if year_first.null_count == text.null_count and _span(year_first) < _span(values):
        table.refuse(name, pc.is_valid(text), "could have its year first or last", remedy)
    is_wrong = pc.and_(pc.is_null(values), pc.is_valid(text))
    table.refuse(name, is_wrong, "is not a date, or not in the order of the others", remedy)
    is_serial = pc.take(pc.match_substring_regex(distinct, _SERIAL), places)
    table.note_values(name, "A number is read as a spreadsheet's date.", text, is_serial)
    return values


def number_in(names: list[str], text: str) -> int | None:
    """The number of a day or month, from that number or the start of its name."""
    key = category_key(text).rstrip(".")
    if key.isascii() and key.isdigit():
        return int(key) if len(key) <= 2 and 1 <= int(key) <= len(names) else None
    numbers = [number for number, name in enumerate(names, 1) if name.startswith(key)]
    return numbers[0] if len(numbers) == 1 and len(key) > 1 else None


def calendar_numbers(table: Table, name: str, names: list[str]) -> Column:
    text = table.text(name)
    values = by_value(text, lambda value: number_in(names, value), pa.int32())
    is_wrong = pc.and_(pc.is_null(values), pc.is_valid(text))
    if count(is_wrong):
        first, last = names[0].title(), names[-1].title()
        remedy = f"Use names, or numbers from 1 ({first}) to {len(names)} ({last})."
        table.refuse(name, is_wrong, f"is not one of {first} to {last}", remedy)
    return values


def _date(text: str, forms: list[str]) -> date | None:
    if re.match(_SERIAL, text):
        found = _SPREADSHEET_EPOCH + timedelta(int(float(text)))
        return found if float(text) >= _FIRST_SERIAL and found.year in _YEARS else None
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)(\.0)?$", r"\1 \2 \3", text.lower())
    words = re.findall(r"[^\W\d]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|(?<=sep)t\b", "", text))
    if len(words) == 4 and words[0].isalpha() and number_in(DAYS, words[0]):
        words.pop(0)
    for form in forms:
        with suppress(ValueError):
            found = datetime.strptime(" ".join(words), form).date()
            return found if found.year in _YEARS else None
    return None


def _span(values: Column) -> timedelta:
    ends = pc.min_max(values).as_py()
    return ends["max"] - ends["min"] if ends["min"] else timedelta()
