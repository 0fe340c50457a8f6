"""Each trip's class and tour, from where it starts and ends."""

import re
from itertools import chain

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.errors import InputError, quoted
from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.measures import check_flag
from roadtally.ingest.codebook.variables import Variable, printed
from roadtally.ingest.diaries import trip_columns
from roadtally.ingest.diaries.queries import by_households
from roadtally.ingest.formats.table import NO_TEXT, Column, as_text
from roadtally.ingest.survey_layout import USUAL_NAMES
from roadtally.settings import Value

Purposes = dict[str, list[Value]]
_DAY_BEGINS = r"begin_?day|day_?(begin|start)_?(loc|location|place)"


def add_tours(book: Codebook, session: Session) -> None:
    """Adds trip_class and tour_id, and the hidden columns that travel_tours reads."""
    if not (purposes := _purposes(book)):
        return
    trips, ends = book.tables["trip"], trip_columns.variable_of(book, "purpose", "home_purposes")
    codes = {
        kind: trip_columns.codes_of(book, ends, values, f"{kind}_purposes")
        for kind, values in purposes.items()
    }
    origins, sources = trip_columns.nothing(book).cast(pa.string()), [ends.name]
    if name := _origin_name(book):
        starts, sources = book.variable("trip", name), [ends.name, name]
        # A codebook may label only the destination's codes.
        names = {kind: [*purposes[kind], *chain(*codes[kind])] for kind in purposes}
        own = {
            kind: [starts.named(printed(one), f"{kind}_purposes") for one in values]
            for kind, values in names.items()
        }
        origins = _kinds(starts, own)
        if ends.name == "purpose":
            trips.replace("_origin_purpose", as_text(starts.values))
    columns = {"given_origin": origins, "destination": _kinds(ends, codes)}
    rows = trip_columns.in_order(book, session, first_origin=_first_origins(book), **columns)
    if all(rows[name].null_count == len(rows) for name in ["trip_order", "start_minute"]):
        note = (
            "Trips have no trip_order or start_time, so tours take them in the order of their ids."
        )
        trips.findings.note("trips", "trip_id", note, len(rows), None)
    found = by_households(session, "tours", rows, "place")
    for name in ["trip_class", "tour_id"]:
        book.add("trip", name, as_text(found[name]), sources)
    hidden = {name: rows[name] for name in ["position", "destination", "start_minute"]}
    hidden["origin"] = found["origin"]
    hidden["end_minute"] = trip_columns.minutes_of(book, "end_time")
    for name, column in (hidden | {"mode_rank": trip_columns.mode_ranks(book)}).items():
        trips.replace(f"_{name}", column)


def _purposes(book: Codebook) -> Purposes | None:
    """By default, the purposes named home and work, if the survey has both and no tours yet."""
    given = {"home": book.settings.home_purposes, "work": book.settings.work_purposes}
    usual = {kind: list(book.preset.purposes.get(kind, [kind])) for kind in given}
    if given["home"] == []:
        return None
    if all(values is None for values in given.values()):
        trips = book.tables.get("trip")
        if not trips or not (name := trip_columns.name_of(book, "purpose")):
            return None
        ends = book.variable("trip", name)
        is_named = all(ends.named(str(values[0]), "home_purposes") for values in usual.values())
        if not is_named or {"trip_class", "tour_id"} & {*trips.columns}:
            return None
    return {kind: usual[kind] if values is None else values for kind, values in given.items()}


def _origin_name(book: Codebook) -> str | None:
    trips = book.tables["trip"]
    delivered = book.renamed.get("trip", {}).get("purpose", "")
    twin = re.sub(r"^d(?=_)", "o", delivered)
    if name := trip_columns.name_of(book, "origin_purpose"):
        return name
    if twin != delivered and trips.has(twin):
        return twin
    usual = [one for one in trips.columns if re.fullmatch(USUAL_NAMES["origin_purpose"], one)]
    if usual[1:]:
        raise InputError(
            f"{trips.label}: each of {quoted(usual)} could say where a trip starts. Map the one "
            "that has the codes of purpose to origin_purpose in survey_tables."
        )
    return None


def _kinds(purposes: Variable, codes: dict[str, list[list[str]]]) -> Column:
    is_home, is_work = (trip_columns.is_among(purposes, codes[kind]) for kind in ["home", "work"])
    other = pc.if_else(pc.is_valid(purposes.values), "other", NO_TEXT)
    return pc.if_else(is_home, "home", pc.if_else(is_work, "work", other))


def _first_origins(book: Codebook) -> Column:
    """Where each trip's day began: at home, unless a column of its day or person says otherwise."""
    names = [
        name
        for level in book.homes("trip")
        if level in book.tables
        for name in book.tables[level].columns
    ]
    usual = [name for name in names if re.fullmatch(_DAY_BEGINS, name)]
    if (
        "starts_at_home" not in names
        and usual
        and (place := book.find(usual[0], book.homes("trip")))
    ):
        variable = book.variable(*place)
        codes = {kind: [variable.named(kind, "home_purposes")] for kind in ["home", "work"]}
        if not codes["home"][0]:
            raise InputError(
                f'{variable.table.label}: "{variable.name}" seems to say where the day began, but '
                "has no value named home. Give it labels, or derive a flag starts_at_home from it "
                "in derived_columns."
            )
        return book.passed_down(_kinds(variable, codes), place[0], "trip").fill_null("home")
    is_home = trip_columns.nothing(book).cast(pa.bool_())
    if place := book.find("starts_at_home", book.homes("trip")):
        variable = book.variable(*place)
        if not variable.meanings:
            check_flag(variable, place[0], "write a condition for it in derived_columns")
        said = variable.is_among([code for code, is_yes in variable.meanings.items() if is_yes])
        is_home = book.passed_down(said, place[0], "trip")
    return pc.if_else(is_home.fill_null(True), "home", "other")
