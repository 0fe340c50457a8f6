"""Columns of clock times and dates, which would sort wrongly as text."""

import re
from copy import copy

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.formats.dates import ZONE, dates
from roadtally.ingest.formats.findings import Findings
from roadtally.ingest.formats.table import NO_TEXT, Column, Table, by_value, encoded

_CLOCK = r"(\d{1,2}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(?:([ap])\.?m\.?)?"
_DATE = r"\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d"
_MOMENT = rf"(?i)^({_DATE})?(?:(?:^|[ t]){_CLOCK})?$"
_ZONED = rf"(?i)^((?:{_DATE})[ t]{_CLOCK}){ZONE}$"
_NO_TIME = r"^[6-9]\d:[6-9]\d(:\d\d)?$"
_MICROSECONDS, _DAY_SECONDS = 10**6, 86_400


def moments(table: Table, text: Column) -> Column | None:
    """Dates, times or both. None if any value is neither, or if the dates are ambiguous."""
    distinct, places = encoded(text)
    found = _moments(table, pa.chunked_array([pc.replace_substring_regex(distinct, _ZONED, r"\1")]))
    return None if found is None else found.take(places)


def note_zones(table: Table, name: str, text: Column) -> None:
    note = "A time is read as its clock shows, and its time zone is left out."
    table.note_values(name, note, text, pc.match_substring_regex(text, _ZONED))


def _moments(table: Table, text: Column) -> Column | None:
    if not pc.all(pc.match_substring_regex(text, _MOMENT)).as_py():
        return None
    day = _or_null(pc.replace_substring_regex(text, _MOMENT, r"\1"))
    clock = _or_null(pc.replace_substring_regex(text, rf"(?i)^({_DATE})[ t]?", ""))
    elapsed = by_value(clock, _microseconds, pa.int64())
    if day.null_count == len(day):
        # A diary may write 25:30 for half past one in the night.
        is_in_a_day = pc.max(elapsed).as_py() < _DAY_SECONDS * _MICROSECONDS
        return elapsed.cast(pa.time64("us") if is_in_a_day else pa.duration("us"))
    trial = copy(table)
    trial.findings = Findings()
    trial.set_cells(pa.table({"date": day}))
    days = dates(trial, "date")
    if trial.findings.problems or days.null_count:
        return None
    if clock.null_count == len(clock):
        return days
    return pc.add(days.cast(pa.timestamp("us")), elapsed.fill_null(0).cast(pa.duration("us")))


def moment(table: Table, literal: str, kind: pa.DataType) -> pa.Scalar | None:
    """A setting's text, such as 3 PM, as a value of a column of this type."""
    text = re.sub(r"(?i)^(\d\d?)(?= ?[ap])", r"\1:00", literal.strip())
    found = moments(table, pa.chunked_array([[text]]))
    if found is None or _is_clock(found.type) != _is_clock(kind):
        return None
    if _is_clock(kind):
        return found.cast(pa.int64()).cast(kind)[0]
    return found.cast(kind)[0]


def no_times(distinct: pa.Array) -> list[str]:
    """Codes for an unknown time, such as 99:99 and 88:88."""
    found = distinct.filter(pc.match_substring_regex(distinct, _NO_TIME)).to_pylist()
    return list(found) if all(code[0] in (code[1], "9") for code in found) else []


def _is_clock(kind: pa.DataType) -> bool:
    return bool(pa.types.is_time(kind) or pa.types.is_duration(kind))


def _microseconds(clock: str) -> int:
    [(hours, minutes, seconds, half)] = re.findall(_CLOCK, clock.lower())
    hour = int(hours) % 12 + 12 * (half == "p") if half else int(hours)
    return round((3600 * hour + 60 * int(minutes) + float(seconds or 0)) * _MICROSECONDS)


def _or_null(text: Column) -> Column:
    return pc.if_else(pc.equal(text, ""), NO_TEXT, text)
