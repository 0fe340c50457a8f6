"""The `where` of survey_tables, and the children of the rows that it leaves out."""

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError
from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.derived import condition
from roadtally.ingest.formats.integrity import keys_of, places_in
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.table import Column, Table, count
from roadtally.ingest.survey_layout import CONTRACTS, LINEAGES, PUBLISHED_WEIGHTS, trip_keys


def keep_rows(book: Codebook, sample: Table | None) -> None:
    # All are worked out first, since a table's own `where` may tell two waves' ids apart.
    kept = {
        level: condition(book, level, text, f"survey_tables.{level}s.where").fill_null(False)
        for level, text in _wheres(book).items()
    }
    if "day" in kept:
        _refuse_lost_weight(book.tables["day"], _lost_alone(book, "day", kept))
    if "trip" in kept:
        _check_lost_trips(book, _lost_alone(book, "trip", kept), kept["trip"])
    lost: dict[str, pa.Table] = {}
    for level in (one for one in LINEAGES if one in kept):
        note = f"A row that does not meet survey_tables.{level}s.where is left out."
        lost[level] = _wholly_lost(
            book, level, leave_out(book, level, pc.invert(kept[level]), note)
        )
    for level, keys in lost.items():
        leave_out_children(book, level, keys, f"A row is left out with its {level}.")
    if sample is not None and "household" in lost:
        is_lost = pc.is_in(sample.text("household_id"), lost["household"]["household_id"])
        note = "A household that survey_tables.households.where leaves out is a nonrespondent."
        sample.note_rows(note, count(is_lost), warn=True)
        dispositions = pc.if_else(is_lost, "nonrespondent", sample.text("disposition"))
        sample.replace("disposition", dispositions)


def _lost_alone(book: Codebook, level: str, kept: dict[str, Column]) -> Column:
    """The rows that a table's `where` leaves out, though their person and household stay."""
    is_lost = pc.invert(kept[level])
    for parent in {"household", "person"} & {*kept}:
        gone = book.tables[parent].cells.filter(pc.invert(kept[parent]))
        places = places_in(book.tables[level].cells, gone, CONTRACTS[f"{parent}s"].keys)
        is_lost = pc.and_(is_lost, pc.is_null(places))
    return is_lost


def _refuse_lost_weight(days: Table, is_lost: Column) -> None:
    for name in (one for one in PUBLISHED_WEIGHTS if days.has(one)):
        if rows := count(pc.and_(is_lost, pc.greater(amounts(days, name), 0))):
            raise InputError(
                f"{days.label}: survey_tables.days.where leaves out {rows:,} days that have a "
                f"{name}, while their people stay, so totals of trips would be too low. Remove it, "
                "and pick the days in your query. To keep one wave, give the households a where."
            )


def _check_lost_trips(book: Codebook, is_lost: Column, is_kept: Column) -> None:
    trips = book.tables["trip"]
    keys = trip_keys(trips)
    lost, kept = (trips.cells.select(keys).filter(rows) for rows in (is_lost, is_kept))
    # The rows that open a day do no harm, as a table of places begins with one that is no trip.
    numbered = kept.append_column("number", _sortable(kept["trip_id"]))
    firsts = numbered.group_by(keys[:-1]).aggregate([("number", "min")])
    first = firsts["number_min"].take(places_in(lost, firsts, keys[:-1]))
    later = lost.filter(pc.greater(_sortable(lost["trip_id"]), first))
    if trips.has("leg_id"):
        broken = lost.filter(pc.is_valid(places_in(lost, kept, keys)))
    else:
        broken = later if book.settings.link_purposes else later[:0]
    if broken:
        raise InputError(
            f"{trips.label}: survey_tables.trips.where keeps only some legs of "
            f"{keys_of(broken, keys)}, which would change the linked trips' purpose and length. "
            "Remove it, and filter the linked trips in your query."
        )
    note = (
        "survey_tables.trips.where leaves out some of a day's trips. Rates do not count them, and "
        "trip classes and tours join the trips on either side. If they were real trips, filter "
        "your query instead."
    )
    trips.findings.note("trips", "where", note, len(lost) if later else 0, None, warn=True)


def _sortable(ids: Column) -> Column:
    return pc.utf8_lpad(ids, 40)


def _wheres(book: Codebook) -> dict[str, str]:
    mapped = book.settings.survey_tables.items()
    return {name.removesuffix("s"): table.where for name, table in mapped if table.where}


def leave_out(book: Codebook, level: str, is_lost: Column, note: str) -> pa.Table:
    """Gives the keys of the rows that went."""
    table = book.tables[level]
    keys = table.cells.select(CONTRACTS[f"{level}s"].keys).filter(is_lost)
    table.drop(is_lost, note)
    book.forget_level(level)
    return keys


def leave_out_children(book: Codebook, level: str, lost: pa.Table, note: str) -> None:
    for child in _children(book, level):
        places = places_in(book.tables[child].cells, lost, lost.column_names)
        leave_out(book, child, pc.is_valid(places), note)


def _children(book: Codebook, level: str) -> list[str]:
    """A trip outlives its vehicle."""
    return [one for one in book.tables if level in book.homes(one)[1:] and level != "vehicle"]


def _wholly_lost(book: Codebook, level: str, lost: pa.Table) -> pa.Table:
    """Two waves may use the same ids."""
    parents, keys = book.tables[level], lost.column_names
    is_shared = pc.is_valid(places_in(lost, parents.cells, keys))
    unfiltered = [one for one in _children(book, level) if one not in _wheres(book)]
    if count(is_shared) and unfiltered:
        raise InputError(
            f"{parents.label}: rows that are kept and rows that are left out share "
            f"{keys_of(lost.filter(is_shared), keys)}, so their {unfiltered[0]}s cannot be told "
            f"apart. Give survey_tables.{unfiltered[0]}s a where too."
        )
    return lost.filter(pc.invert(is_shared))
