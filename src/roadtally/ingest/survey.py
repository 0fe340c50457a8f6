"""A survey's files to the raw tables: decoded records, their codebook, and what weights them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.ingest.codebook.book import Codebook, Preset, minutes_at
from roadtally.ingest.codebook.derived import add_derived
from roadtally.ingest.codebook.groups import coarsening_rows, spelled_keys
from roadtally.ingest.codebook.listing import codebook_tables, no_answer_rows
from roadtally.ingest.codebook.margins import Margins, named_categories
from roadtally.ingest.codebook.measures import all_measures, measure_rows
from roadtally.ingest.delivered import renames
from roadtally.ingest.diaries.diarists import add_diarists
from roadtally.ingest.diaries.kept_rows import keep_rows
from roadtally.ingest.diaries.legs import link_legs
from roadtally.ingest.diaries.tours import add_tours
from roadtally.ingest.formats.integrity import check_linked, check_unique
from roadtally.ingest.formats.table import Table
from roadtally.ingest.formats.warehouse import Named
from roadtally.ingest.frame import check_respondents, sample_rows, strata_rows
from roadtally.ingest.nhts.files import check_trip_counts
from roadtally.ingest.nhts.preset import add_age_groups, nhts_preset, to_our_layout
from roadtally.ingest.raw import finish, open_product, with_columns, write
from roadtally.ingest.survey_files import OPTIONAL_TABLES, read_survey
from roadtally.ingest.survey_ids import spell_ids, spell_strata
from roadtally.ingest.survey_layout import (
    ADDED_COLUMNS,
    CONTRACTS,
    HIDDEN_COLUMNS,
    LINEAGES,
    NHTS_RECORDS,
    PUBLISHED_WEIGHTS,
    RESERVED_COLUMNS,
)
from roadtally.ingest.survey_rows import (
    add_calendar,
    clear_of_ours,
    convert_to_miles,
    keyed_rows,
    labels_in,
    record_rows,
)
from roadtally.ingest.target_tables import read_target_tables, with_wide_targets
from roadtally.settings import Settings, SurveyTable
from roadtally.sql import identifier

_RECORDS = [f"{level}s" for level in LINEAGES]
_FROM_PRESET = {"_day", "_month", "_purpose_factor", "variance_stratum"}
_LEGS = CONTRACTS["trips"].columns | dict.fromkeys(["day_id", "leg_id"], pa.string())
_LEGS |= dict.fromkeys(PUBLISHED_WEIGHTS, pa.float64())


def ingest_survey(
    session: Session,
    settings: Settings,
    schema: str,
    usual_breakdowns: Sequence[str],
    usual_measures: Iterable[Mapping[str, Any]] = (),
    age_groups: Iterable[tuple[int, str]] = (),
    named: Named = (),
) -> pa.Table:
    """Write the checked tables and survey_notes, and give the facts for run_info."""
    advice = " For FARS alone, set raw_product to alcohol." if settings.raw_schema else ""
    mapped = {str(name): table for name, table in settings.survey_tables.items()}
    # A table that is named is asked for, so it is never passed over.
    mapped = {name: SurveyTable() for name, _, _ in named if name in OPTIONAL_TABLES} | mapped
    with open_product(session, settings, "survey", named) as inputs:
        tables = read_survey(inputs, mapped, [one.file for one in settings.target_tables], advice)
        wide_tables = read_target_tables(inputs, settings.target_tables)
    spell_ids(session, tables, minutes_at(settings.day_starts_at or Preset.day_starts_at))
    is_nhts = _in_our_layout(tables, dict(age_groups))
    measures = all_measures(settings, usual_measures)
    book = Codebook(
        {level: tables[f"{level}s"] for level in LINEAGES if f"{level}s" in tables},
        settings,
        labels_in(tables.pop("value_labels", None)),
        {name.removesuffix("s"): renames(table) for name, table in mapped.items()},
        named_categories(tables, settings, usual_breakdowns),
        {measure.sum for measure in measures.values() if measure.sum},
        nhts_preset() if is_nhts else Preset(),
    )
    keep_rows(book, tables.get("sample"))
    convert_to_miles(book)
    add_derived(book, of_legs=True)
    clear_of_ours(book, HIDDEN_COLUMNS)
    # Links are checked before the answers are decoded, as both take much memory.
    _check_records(tables, {f"{level}s": _links(book, level) for level in book.tables})
    diarists = add_diarists(book, session)
    legs = link_legs(book, session)
    add_tours(book, session)
    add_derived(book, of_legs=False)
    spell_strata(tables)
    book.forget("household", "stratum")
    clear_of_ours(book, RESERVED_COLUMNS - HIDDEN_COLUMNS)
    add_calendar(book)
    if wide_tables:
        tables["targets"] = with_wide_targets(tables, wide_tables, settings)
    raw = _other_rows(book, tables)
    _check_design(tables, raw | {"households": _links(book, "household")})
    raw |= {f"{level}s": record_rows(book, level) for level in book.tables}
    inputs.findings.raise_problems()
    raw["households"] = _with_strata(book, raw["households"])
    raw["survey_measures"] = measure_rows(book, measures)
    raw["legs"] = with_columns(legs, _LEGS)
    raw["public_groups"] = coarsening_rows(book)
    raw["no_answers"] = no_answer_rows(book)
    pa.default_memory_pool().release_unused()
    raw |= codebook_tables(book, {level: raw[f"{level}s"] for level in book.tables})
    inputs.findings.raise_problems()
    # Their text takes as much memory as the rows that are still to be written.
    del book, tables, legs
    pa.default_memory_pool().release_unused()
    _write(session, schema, raw)
    facts = {"survey_layout": "nhts" if is_nhts else "own", "diarists": diarists or "all people"}
    return finish(session, schema, "survey", inputs, **facts)


def _in_our_layout(tables: dict[str, Table], age_groups: Mapping[int, str]) -> bool:
    """Whether the survey is the NHTS: in FHWA's files, or in the raw tables of an earlier build."""
    is_nhts = "nhts_households" in tables
    households = tables["nhts_households" if is_nhts else "households"]
    if not is_nhts and {"_row", "variance_stratum"} <= {*households.columns}:
        has_day_only = households.has("_day") and not households.has("travel_date")
        is_nhts = has_day_only and "stratumid" in households.columns
        # What that build added is made again, except what came from the preset.
        added = HIDDEN_COLUMNS - _FROM_PRESET if is_nhts else HIDDEN_COLUMNS | _FROM_PRESET
        if "trips" in tables and tables["trips"].has("_position"):
            added |= {"trip_class", "tour_id"}
        for table in (tables[name] for name in _RECORDS if name in tables):
            table.cells = table.cells.drop_columns([*added.intersection(table.columns)])
    if is_nhts:
        to_our_layout(tables, households.findings)
        add_age_groups(tables["persons"], age_groups)
    return is_nhts


def _other_rows(book: Codebook, tables: Mapping[str, Table]) -> dict[str, pa.Table]:
    margins = Margins(book)
    raw = {
        name: margins.targets(tables[name]) for name in ["targets", "benchmarks"] if name in tables
    }
    raw["merges"] = margins.merges(list(raw.values()))
    for name, convert in {"strata": strata_rows, "sample": sample_rows}.items():
        if name in tables:
            raw[name] = convert(tables[name])
    for name in {"population_counts", "trip_factors"} & {*tables}:
        raw[name] = keyed_rows(tables[name], spelled_keys(book, tables[name]))
    return raw


def _with_strata(book: Codebook, households: pa.Table) -> pa.Table:
    """A survey without strata is one. Only a preset has others for the variance."""
    stratum = households["stratum"].fill_null("all")
    strata = {
        "stratum": stratum,
        "variance_stratum": pc.coalesce(households["variance_stratum"], stratum),
    }
    for name, column in strata.items():
        book.replace("household", name, column)
        households = households.set_column(households.column_names.index(name), name, column)
    return households


def _keys(name: str, rows: pa.Table) -> list[str]:
    """A trip's number may start again each day."""
    keys = [*CONTRACTS[name].keys]
    has_days = name == "trips" and not rows["day_id"].null_count
    return [*keys[:2], "day_id", *keys[2:]] if has_days else keys


def _links(book: Codebook, level: str) -> pa.Table:
    """The columns that tie a level's records to other tables."""
    table = book.tables[level]
    names = [*CONTRACTS[f"{level}s"].keys, *CONTRACTS[table.layout.name].keys]
    names += {"household": ["stratum"], "trip": ["day_id", "leg_id"]}.get(level, [])
    links = {name: table.text(name) for name in names}
    if table.layout.name == "nhts_persons":
        links["cnttdtr"] = book.variable(level, "cnttdtr").values
    return pa.table(links)


def _check_records(tables: Mapping[str, Table], raw: Mapping[str, pa.Table]) -> None:
    findings = tables["households"].findings
    labeled = {name: (tables[name].label, rows) for name, rows in raw.items()}
    # Messages name the keys of FHWA's tables as FHWA does.
    layouts = {name: tables[name].layout.name for name, rows in raw.items() if len(rows)}
    for name, layout in layouts.items():
        keys, advice = _keys(layout, raw[name]), ""
        if layout == "trips" and not raw[name]["leg_id"].null_count:
            keys.append("leg_id")
        elif layout == "trips":
            advice = " If they are the legs of a trip, map their number to leg_id in survey_tables."
        check_unique(findings, *labeled[name], keys, advice)
    links = [("persons", "households"), ("vehicles", "households"), ("trips", "persons")]
    for child, parent in [*links, ("days", "persons"), ("trips", "days")]:
        if child in layouts and parent in layouts:
            check_linked(findings, labeled[child], labeled[parent], CONTRACTS[layouts[parent]].keys)
    if layouts.get("persons") in NHTS_RECORDS:
        # Everyone in FHWA's households has a row, so the person file would be cut short.
        check_linked(findings, labeled["households"], labeled["persons"], ["houseid"])
    if layouts.get("trips") in NHTS_RECORDS and not findings.problems:
        check_trip_counts(findings, tables["trips"].label, raw["persons"], raw["trips"])


def _check_design(tables: Mapping[str, Table], raw: Mapping[str, pa.Table]) -> None:
    findings = tables["households"].findings
    labeled = {name: (tables[name].label, rows) for name, rows in raw.items() if name in tables}
    for name in sorted({"targets", "benchmarks", "sample"} & {*labeled}):
        check_unique(findings, *labeled[name], CONTRACTS[name].keys)
    if "sample" in raw:
        check_respondents(findings, labeled["sample"], labeled["households"])
    for name in ["households", "sample"]:
        if name in raw and "strata" in raw:
            check_linked(findings, labeled[name], labeled["strata"], ["stratum"])


def _write(session: Session, schema: str, raw: dict[str, pa.Table]) -> None:
    """Every table, empty if the survey lacks it. Records are numbered in order of their keys."""
    for name in (name for name in CONTRACTS if name not in NHTS_RECORDS):
        rows = with_columns(
            raw.pop(name, None), CONTRACTS[name].columns | ADDED_COLUMNS.get(name, {})
        )
        keys = _keys(name, rows)
        if name in _RECORDS:
            write(session, schema, name, _numbered(session, rows, keys))
        else:
            write(session, schema, name, rows, keys or rows.column_names)
    for name, rows in raw.items():
        write(session, schema, name, rows)


def _numbered(session: Session, rows: pa.Table, keys: list[str]) -> pa.Table:
    """Only the keys are sorted, as sorting whole records takes several times their memory."""
    numbers = pa.array(np.arange(len(rows), dtype=np.int32))
    listed = session.from_arrow(rows.select(keys).append_column("_row", numbers))
    order = listed.order(", ".join(map(identifier, keys))).select("_row").to_arrow_table()["_row"]
    is_in_order = order.equals(pa.chunked_array([numbers]))
    return (rows if is_in_order else rows.take(order)).add_column(0, "_row", numbers)
