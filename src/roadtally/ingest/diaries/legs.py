"""Legs, such as a walk, a bus ride and a walk, become one linked trip."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.errors import InputError
from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.variables import is_numeric
from roadtally.ingest.diaries import trip_columns
from roadtally.ingest.diaries.queries import by_households
from roadtally.ingest.formats.integrity import repeated
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.table import Column, as_text, by_value, count
from roadtally.ingest.survey_layout import PUBLISHED_WEIGHTS, trip_keys
from roadtally.ingest.survey_rows import record_rows

# Where a linked trip takes a column from, by its name. Any other is from its main leg.
_RULES = {
    "first_leg": r"(o|orig|origin|start|dep|depart|departure|from)(_.*|time)?|.*_(o|origin|from)"
    r"|strttime|whyfrom|travel_date|_date|trip_order|(seq_)?trip_?id",
    "last_leg": r"(d|dest|destination|end|arr|arrive|arrival|to)(_.*|time)?|.*_(d|destination|to)"
    r"|.*purp.*|why.*|.*dwel.*|activity.*",
    "driven_leg": r"is_driving|driver|drvr_flg|veh.*",
    "sum": r"(?!.*(speed|_per_))(.*_)?(trp)?(distance|dist|duration|miles?|minutes|km|meters)(_.*)?"
    r"|trvlcmin|travel_?time",
}
# With this many different values, and none that differs between legs, a column is the trip's own.
_MANY = 10


def link_legs(book: Codebook, session: Session) -> pa.Table | None:
    """The trips become the linked ones. Gives the legs, or None if there is nothing to link."""
    trips, is_link = book.tables.get("trip"), _is_link(book)
    if trips is None or is_link is None:
        return None
    rules = {name: _rule(book, name) for name in trips.columns if name != "leg_id"}
    linked = by_households(
        session, "linked_trips", _legs(book, session, is_link, rules), "first_leg"
    )
    places = pc.list_flatten(linked["places"]).to_numpy()
    trip_of = pc.list_parent_indices(linked["places"].combine_chunks()).take(np.argsort(places))
    cells = {name: _column(book, name, rule, linked, trip_of) for name, rule in rules.items()}
    legs = _leg_rows(book, cells["trip_id"].take(trip_of), is_link.null_count == 0)
    note = "The rows are legs, and are linked into trips. travel_legs has them."
    trips.note_rows(note, len(trips))
    trips.set_cells(pa.table(cells), are_clean=True)
    book.forget_level("trip")
    trips.replace("_legs", linked["legs"])
    book.add("trip", "legs", as_text(linked["legs"]), [])
    if trips.has("is_driving"):
        book.add("trip", "driven_legs", as_text(linked["driven_legs"]), ["is_driving"])
        if trips.has("miles"):
            miles = as_text(linked["driven_miles"])
            book.add("trip", "driven_miles", miles, ["is_driving", "miles"])
    return legs


def _is_link(book: Codebook) -> Column | None:
    """Whether each leg leads on to the next. All are null if the legs share their trip's id."""
    trips, wanted = book.tables.get("trip"), book.settings.link_purposes
    has_legs = trips and trips.has("leg_id") and repeated(trips.cells, trip_keys(trips))
    if has_legs and wanted:
        raise InputError("The trips' leg_id links them already. Remove the setting link_purposes.")
    if not wanted:
        return trip_columns.nothing(book).cast(pa.bool_()) if has_legs else None
    purposes = trip_columns.variable_of(book, "purpose", "link_purposes")
    codes = trip_columns.codes_of(book, purposes, wanted, "link_purposes")
    return trip_columns.is_among(purposes, codes)


def _rule(book: Codebook, name: str) -> str:
    if name in PUBLISHED_WEIGHTS:
        return "mean"
    # Our own name for a column says more than the delivered one.
    ours = {theirs: one for one, theirs in book.renamed.get("trip", {}).items()}.get(name, name)
    rule = next((rule for rule, names in _RULES.items() if re.fullmatch(names, ours)), "main_leg")
    return "main_leg" if rule == "sum" and book.variable("trip", name).kind != "number" else rule


def _legs(book: Codebook, session: Session, is_link: Column, rules: dict[str, str]) -> pa.Table:
    trips, nothing = book.tables["trip"], trip_columns.nothing(book)
    columns = {"sum ": nothing, "mean ": nothing}
    for name, rule in rules.items():
        if rule == "sum":
            columns[f"sum {name}"] = book.variable("trip", name).values
        elif rule == "mean" and trips.has(name):
            columns[f"mean {name}"] = amounts(trips, name).fill_null(0)
    columns |= {name: trip_columns.numbers_of(book, name) for name in ["miles", "minutes"]}
    if columns["minutes"].null_count == len(trips):
        times = (trip_columns.minutes_of(book, name) for name in ["end_time", "start_time"])
        columns["minutes"] = pc.subtract(*times)
    is_driving = book.variable("trip", "is_driving")
    columns["is_driving"] = is_driving.values if is_driving.kind == "flag" else nothing
    columns |= {"is_link": is_link, "mode_rank": trip_columns.mode_ranks(book)}
    return trip_columns.in_order(book, session, **columns)


def _column(book: Codebook, name: str, rule: str, linked: pa.Table, trip_of: pa.Array) -> Column:
    trips = book.tables["trip"]
    given = trips.text(name)
    taken = given.take(linked[rule if rule.endswith("_leg") else "main_leg"])
    if rule.endswith("_leg") and rule != "main_leg":
        return taken
    differing = count(pc.not_equal(given, taken.take(trip_of)))
    if rule == "sum" and not differing:
        of_several = taken.filter(pc.greater(linked["legs"], 1))
        if pc.count_distinct(of_several).as_py() >= _MANY:
            note = "A trip's legs all have the same value, so it is the trip's, and is not summed."
            trips.findings.note("trips", name, note, len(of_several), None)
            return taken
    if rule == "sum":
        is_blank = pc.is_null(book.variable("trip", name).values)
        is_summed = pc.is_valid(linked[f"sum {name}"].take(trip_of))
        note = "A leg's value is blank, so its trip has the sum of the other legs'."
        trips.findings.note("trips", name, note, count(pc.and_(is_blank, is_summed)), None)
    if f"{rule} {name}" in linked.column_names:
        return as_text(linked[f"{rule} {name}"])
    if name == "mode" and differing and not _can_rank_modes(book):
        raise InputError(
            f"{trips.label}: some trips' legs have different modes, and no miles or minutes say "
            "which is the main one. Set mode_order, as in [rail, bus, car, bicycle, walk]."
        )
    variable = book.variable("trip", name) if differing else None
    if variable and variable.kind == "number" and is_numeric(variable.values):
        note = "It differs between a trip's legs. The linked trip has that of its main leg."
        trips.findings.note("legs", name, note, differing, None)
    return taken


def _can_rank_modes(book: Codebook) -> bool:
    lengths = (trip_columns.name_of(book, role) for role in ["miles", "minutes", "end_time"])
    return bool(book.settings.mode_order or any(lengths))


def _leg_rows(book: Codebook, trip_ids: Column, has_own_ids: bool) -> pa.Table:
    """Decoded as the trips are, with the label of each coded column beside it."""
    trips = book.tables["trip"]
    rows = record_rows(book, "trip")
    columns = {"leg_id": trips.text("trip_id" if has_own_ids else "leg_id"), "trip_id": trip_ids}
    for name in (one for one in rows.column_names if one not in columns and one[0] != "_"):
        columns[name] = rows[name]
        if name in trips.columns and (variable := book.variable("trip", name)).labels:
            codes = pc.if_else(pc.is_valid(variable.values), variable.codes, None)
            labels = by_value(codes, variable.labels.get, pa.string())
            columns.setdefault(f"{name}_label", pc.coalesce(labels, codes))
    return pa.table(columns)
