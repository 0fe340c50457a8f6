"""Who kept a diary, on which date, and who was never asked to."""

import re
from copy import copy

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.derived import condition
from roadtally.ingest.codebook.labels import amounts_of
from roadtally.ingest.codebook.measures import check_flag
from roadtally.ingest.codebook.variables import Variable
from roadtally.ingest.diaries.clock import diary_dates
from roadtally.ingest.diaries.kept_rows import leave_out_children
from roadtally.ingest.formats.dates import dates
from roadtally.ingest.formats.findings import Findings
from roadtally.ingest.formats.integrity import places_in
from roadtally.ingest.formats.table import NO_TEXT, Column, Table, as_text, by_value, count
from roadtally.ingest.survey_layout import CONTRACTS

_KEYS = CONTRACTS["persons"].keys
_AGE = r"([rp]_?|person_)?age(_?(group|cat|category|class|years))?"
_ADULT = 18
_MOST_MISTYPED = 0.02


def add_diarists(book: Codebook, session: Session) -> str | None:
    """Adds `_date`, `_has_diary` and `_is_asked`. Says who was asked, unless everyone was."""
    if not (persons := book.tables.get("person")):
        return None
    days, trips = book.tables.get("day"), book.tables.get("trip")
    has_diary = None
    if persons.has("travel_date"):
        has_diary = pc.or_(pc.is_valid(persons.text("travel_date")), _have(persons, trips))
        persons.replace("_date", _person_dates(persons))
        book.replace("person", "travel_date", as_text(persons.text("_date")))
    if persons.has("is_complete") and days is None:
        has_diary = _is_complete(book, "person")
    if days is not None:
        listed = days.cells.filter(_is_complete(book, "day")) if days.has("is_complete") else None
        has_diary = pc.is_valid(places_in(persons.cells, listed or days.cells, _KEYS))
    if has_diary is not None:
        persons.replace("_has_diary", has_diary)
    is_dated = days.has("travel_date") if days else book.tables["household"].has("travel_date")
    if trips and trips.has("travel_date") and not (is_dated or persons.has("travel_date")):
        trips.replace("_date", diary_dates(session, trips, None, book.day_start))
    if text := book.settings.universes.get("diary"):
        return _keep_universe(book, text)
    return None if has_diary is None else _leave_out_youngest(book, has_diary)


def _have(persons: Table, trips: Table | None) -> Column:
    rows = persons.cells[:0] if trips is None else trips.cells
    return pc.is_valid(places_in(persons.cells, rows, _KEYS))


def _is_complete(book: Codebook, level: str) -> Column:
    variable = book.variable(level, "is_complete")
    check_flag(variable, level, "write a condition for it in derived_columns")
    return variable.values.cast(pa.bool_()).fill_null(False)


def _person_dates(persons: Table) -> Column:
    """People write their own dates, so a few are mistyped. Those diaries count, without a date."""
    given = persons.text("travel_date")
    text = pc.replace_substring_regex(given, r"^(\d\d?[-/.]\d\d?[-/.])00(\d\d)\b", r"\120\2")
    note = "A year such as 0009 is read as 2009."
    persons.note_values("travel_date", note, given, pc.not_equal(given, text))
    trial = copy(persons)
    trial.findings = Findings()
    trial.set_cells(pa.table({"travel_date": text}))
    is_mistyped = pc.and_(pc.is_valid(text), pc.is_null(dates(trial, "travel_date")))
    if count(is_mistyped) <= _MOST_MISTYPED * len(text):
        note = "The value is no possible date, so the person's diary has none."
        persons.note_values("travel_date", note, given, is_mistyped)
        text = pc.if_else(is_mistyped, NO_TEXT, text)
    persons.replace("travel_date", text)
    return dates(persons, "travel_date")


def _keep_universe(book: Codebook, text: str) -> str | None:
    """Whoever cannot be placed, for want of an age perhaps, is taken to have been asked."""
    persons = book.tables["person"]
    is_asked = condition(book, "person", text, "universes.diary").fill_null(True)
    persons.replace("_is_asked", is_asked)
    if count(is_asked) == len(persons):
        return None
    outside = persons.cells.select(_KEYS).filter(pc.invert(is_asked))
    leave_out_children(book, "person", outside, "A row from outside universes.diary is left out.")
    youngest = re.fullmatch(r"\s*(?:r_)?age\s*(>=?)\s*(\d+)\s*", text.lower())
    age = book.find("age", ["person"])
    if youngest and age and not book.variable(*age).answer_labels:
        return _aged(int(youngest[2]) + (youngest[1] == ">"))
    return f"people with {text.strip()}"


def _leave_out_youngest(book: Codebook, has_diary: Column) -> str | None:
    names = [one for one in book.tables["person"].columns if re.fullmatch(_AGE, one)]
    for variable in (book.variable("person", name) for name in sorted(names, key=len)):
        if (ages := _ages(variable)) is None or not count(has_diary):
            continue
        youngest = min(pc.min(ages.filter(has_diary)).as_py() or 0, _ADULT)
        is_asked = pc.greater_equal(ages, youngest).fill_null(True)
        if (oldest := pc.max(ages.filter(pc.invert(is_asked))).as_py()) is None:
            return None
        book.tables["person"].replace("_is_asked", is_asked)
        return _aged(oldest // 1 + 1 if variable.kind == "number" else youngest)
    return None


def _ages(variable: Variable) -> Column | None:
    """In years; for a class such as 5-15, its first."""
    if variable.kind == "number":
        return variable.values
    codes = variable.found.filter(pc.field("value").is_valid())["code"].to_pylist()
    said = {code: re.sub(r"(?i)^aged? ", "", variable.labels.get(code, code)) for code in codes}
    amounts = amounts_of(said)
    is_known = said and len(amounts) == len(said)
    return by_value(variable.codes, amounts.get, pa.float64()) if is_known else None


def _aged(years: float) -> str:
    return f"people aged {years:g} and over"
