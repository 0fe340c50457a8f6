"""The columns of trips that linking and tours read, whatever the survey calls them."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.errors import InputError
from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.variables import Variable, as_numbers, is_numeric, printed
from roadtally.ingest.diaries.clock import clock_minutes, since
from roadtally.ingest.diaries.queries import by_households, with_ids
from roadtally.ingest.formats.table import Column, by_value
from roadtally.ingest.survey_layout import USUAL_NAMES
from roadtally.settings import Value


def name_of(book: Codebook, role: str) -> str | None:
    """The column of our name, or else the only one that has a usual name for it."""
    trips, role = book.tables["trip"], book.preset.roles.get(role, role)
    usual = [one for one in trips.columns if re.fullmatch(USUAL_NAMES.get(role, ""), one)]
    name = role if role in trips.columns or len(usual) != 1 else usual[0]
    return name if trips.has(name) else None


def variable_of(book: Codebook, role: str, setting: str) -> Variable:
    if not book.tables.get("trip") or not (name := name_of(book, role)):
        raise InputError(
            f'The setting {setting} needs trips with a column "{role}". Map it in survey_tables.'
        )
    return book.variable("trip", name)


def numbers_of(book: Codebook, role: str) -> Column:
    """An hour such as 07 is decoded as a code, but is a number here."""
    if not (name := name_of(book, role)):
        return nothing(book)
    values = book.variable("trip", name).values
    numbers = values.cast(pa.float64()) if is_numeric(values) else as_numbers(values)
    return nothing(book) if numbers is None else numbers


def nothing(book: Codebook) -> Column:
    return pa.chunked_array([pa.nulls(len(book.tables["trip"]), pa.float64())])


def codes_of(
    book: Codebook, variable: Variable, values: Sequence[Value], setting: str
) -> list[list[str]]:
    """Each value's codes. A list may name more than the survey has, but no misspelling."""
    texts = [printed(value) for value in values]
    codes = [variable.named(text, setting) for text in texts]
    listed = {variable.labels.get(code, code).lower() for some in codes for code in some}
    others = [one.lower() for one in variable.answers() if one.lower() not in listed]
    for text in (text for text, some in zip(texts, codes, strict=True) if not some):
        if not listed or get_close_matches(text.lower(), others, cutoff=0.75):
            book.note_absent(setting, variable.name, text, variable.answers())
    return codes


def mode_ranks(book: Codebook) -> Column:
    """Each row's place in mode_order. Modes that it leaves out come last."""
    if not (order := book.settings.mode_order):
        return nothing(book)
    modes = variable_of(book, "mode", "mode_order")
    codes = codes_of(book, modes, order, "mode_order")
    ranks = {code: rank for rank, some in reversed([*enumerate(codes)]) for code in some}
    return by_value(modes.codes, ranks.get, pa.float64())


def minutes_of(book: Codebook, role: str) -> Column:
    """A time, in minutes since the diary's day began."""
    names = [name_of(book, role), name_of(book, "travel_date") if role == "start_time" else None]
    for name in filter(None, names):
        variable = book.variable("trip", name)
        is_time = variable.kind == "time" or name == role
        if is_time and (minutes := clock_minutes(variable.values)) is not None:
            return since(minutes, book.day_start)
    hours, minutes = (numbers_of(book, role.replace("time", part)) for part in ["hour", "minute"])
    return since(pc.add(pc.multiply(hours, 60), minutes.fill_null(0)), book.day_start)


def in_order(book: Codebook, session: Session, **columns: Column) -> pa.Table:
    """The trips' ids and these columns, with each one's `position` among its person's."""
    book.findings.raise_problems()
    columns |= {"trip_order": numbers_of(book, "trip_order")}
    columns |= {"start_minute": minutes_of(book, "start_time")}
    name = name_of(book, "start_time")
    moments = book.variable("trip", name).values if name else nothing(book)
    columns["moment"] = moments if pa.types.is_timestamp(moments.type) else nothing(book)
    rows = with_ids(book.tables["trip"], columns)
    positions = by_households(session, "in_order", rows, "place")["position"]
    return rows.append_column("position", positions)


def is_among(variable: Variable, codes: Sequence[Sequence[str]]) -> Column:
    wanted = pa.array([code for some in codes for code in some], pa.string())
    return pc.is_in(variable.codes, wanted)
