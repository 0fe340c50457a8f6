"""A diary's day runs from the setting day_starts_at, and not from midnight."""

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.ingest.codebook.times import moments
from roadtally.ingest.codebook.variables import is_numeric
from roadtally.ingest.diaries.queries import query, with_ids
from roadtally.ingest.formats.dates import dates
from roadtally.ingest.formats.integrity import places_in
from roadtally.ingest.formats.table import Column, Table, as_text, count

_DAY = 1440


def clock_minutes(values: Column | None) -> Column | None:
    """Minutes since midnight. None if the values are no times, as dates that all say 00:00 are."""
    if values is None or values.null_count == len(values):
        return None
    if is_numeric(values):
        numbers = values.cast(pa.float64())
        hours = pc.floor(pc.divide(numbers, 100))
        if pc.max(numbers).as_py() <= 48:
            return pc.multiply(numbers, 60)
        rest = pc.subtract(numbers, pc.multiply(hours, 100))
        # 0730, or else minutes already.
        return pc.add(pc.multiply(hours, 60), rest) if pc.max(rest).as_py() < 60 else numbers
    if not pa.types.is_temporal(values.type) or pa.types.is_date(values.type):
        return None
    minutes = since(pc.divide(values.cast(pa.int64()).cast(pa.float64(), safe=False), 60e6), 0)
    return minutes if pc.max(minutes).as_py() else None


def since(minutes: Column, day_start: int) -> Column:
    """Minutes since the clock last showed `day_start`."""
    elapsed = pc.subtract(minutes, day_start)
    return pc.subtract(elapsed, pc.multiply(pc.floor(pc.divide(elapsed, _DAY)), _DAY))


def diary_dates(session: Session, trips: Table, days: Table | None, day_start: int) -> Column:
    """Each trip's date as text. A trip at 00:30 belongs to the day before."""
    given = dates(trips, "travel_date")
    minutes = _minutes_in(trips, "travel_date")
    if minutes is None and (minutes := _minutes_in(trips, "start_time")) is not None:
        columns = {"travel_date": given, "is_night": pc.less(minutes, day_start)}
        if not query(session, "is_by_calendar", with_ids(trips, columns))[0][0].as_py():
            minutes = None
    if minutes is None:
        return as_text(given)
    before = as_text(pc.subtract(given.cast(pa.int32()), 1).cast(pa.int32()).cast(pa.date32()))
    is_moved = pc.less(minutes, day_start).fill_null(False)
    if days is not None and count(is_moved):
        keys = ["household_id", "person_id", "day_id"]
        wanted = trips.cells.select(keys[:2]).append_column("day_id", before)
        is_moved = pc.and_(is_moved, pc.is_valid(places_in(wanted, days.cells, keys)))
    note = "A trip that starts before day_starts_at belongs to the day before."
    trips.note_values("travel_date", note, trips.text("travel_date"), is_moved)
    return pc.if_else(is_moved, before, as_text(given))


def _minutes_in(trips: Table, name: str) -> Column | None:
    return clock_minutes(moments(trips, trips.text(name))) if trips.has(name) else None
