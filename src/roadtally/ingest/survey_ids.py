"""One spelling for the ids and strata that link a survey's tables."""

from collections.abc import Mapping

import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.errors import InputError
from roadtally.ingest.diaries.clock import diary_dates
from roadtally.ingest.formats.dates import dates
from roadtally.ingest.formats.spelling import (
    clean_ids,
    lower_categories,
    spell_alike,
    without_zero_decimals,
)
from roadtally.ingest.formats.table import Table, as_text
from roadtally.ingest.survey_layout import CONTRACTS


def spell_ids(session: Session, tables: Mapping[str, Table], day_start: int) -> None:
    for name in ["household_id", "person_id", "trip_id", "day_id", "vehicle_id", "houseid"]:
        if name == "day_id" and "days" in tables:
            _identify_days(session, tables["days"], tables.get("trips"), day_start)
        having = [one for one in tables.values() if name in CONTRACTS[one.layout.name].keys]
        if name == "day_id" and having and "trips" in tables:
            having.append(tables["trips"])
        for table in having:
            clean_ids(table, name)
        spell_alike(having, name)
    if "vehicles" in tables and "trips" in tables and "vehicle_id" in tables["trips"].columns:
        trips = tables["trips"]
        trips.replace("vehicle_id", without_zero_decimals(trips.text("vehicle_id")))
        spell_alike([tables["vehicles"], trips], "vehicle_id")


def _identify_days(session: Session, days: Table, trips: Table | None, day_start: int) -> None:
    """A day that has no id in both tables is known by its date."""
    tables = [days] if trips is None else [days, trips]
    if all(table.has("day_id") for table in tables):
        return
    for table in tables:
        if not table.has("travel_date"):
            raise InputError(
                f"{table.label}: days and their trips need a day_id, or else a travel_date, in "
                "both tables. Map the column in survey_tables."
            )
    days.replace("day_id", as_text(dates(days, "travel_date")))
    if trips is not None:
        trips.replace("day_id", diary_dates(session, trips, days, day_start))


def spell_strata(tables: Mapping[str, Table]) -> None:
    stratified = [tables[name] for name in ["households", "strata", "sample"] if name in tables]
    for table in stratified:
        if table.has("stratum") or table.layout.name == "strata":
            clean_ids(table, "stratum")
    spell_alike(stratified, "stratum", ignores_case=True)
    for table in (one for one in stratified if "stratum" in one.columns):
        lower_categories(table, "stratum")
    if "sample" in tables:
        _take_strata_from_sample(tables["households"], tables["sample"])


def _take_strata_from_sample(households: Table, sample: Table) -> None:
    if sample.has("stratum") and not households.has("stratum"):
        places = pc.index_in(households.text("household_id"), sample.text("household_id"))
        households.replace("stratum", sample.text("stratum").take(places))
        note = "The households have no stratum, so it is taken from the sample."
        households.findings.note("households", "stratum", note, len(households), sample.label)
