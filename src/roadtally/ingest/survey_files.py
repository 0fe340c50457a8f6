"""Which of an input's tables make up the survey, and in which layout."""

from collections import defaultdict
from difflib import get_close_matches

from roadtally.errors import InputError, quoted
from roadtally.ingest import fars_layout
from roadtally.ingest.formats.findings import WHOLE_TABLE
from roadtally.ingest.formats.headers import column_name
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.table import Table
from roadtally.ingest.named_tables import read_one
from roadtally.ingest.nhts import check_is_2022, drop_parents_columns
from roadtally.ingest.survey_layout import (
    CONTRACTS,
    FHWA_NAME,
    NHTS_RECORDS,
    OWN_RECORDS,
    layout_of,
    table_named,
)

Sources = dict[str, list[Source]]
_NEAR_COLUMN = 0.87


def read_survey(inputs: Inputs, advice: str) -> dict[str, Table]:
    """The tables by their raw names, each with its required columns."""
    findings, sources = inputs.findings, _by_table(inputs)
    if not sources.keys() & {"households", "nhts_households"}:
        findings.problems.append(
            f"{inputs.label} has no table of households: FHWA's hhv2pub, or your own households. "
            f"{inputs.contents()}{advice}"
        )
        findings.raise_problems()
    _check_one_survey(sources)
    tables = {}
    # Households come first, since they can move the other records to FHWA's layout.
    for name in CONTRACTS:
        with findings.collecting():
            if name in sources:
                table = read_one(inputs, sources[name], layout_of(name))
                if name == "households" and _has_fhwa_columns(table):
                    _move_to_fhwa_layout(sources)
                else:
                    tables[name] = table
    if "nhts_households" in tables:
        check_is_2022(tables["nhts_households"])
    _check_complete(inputs, sources)
    _note_near_names(inputs, sources)
    for name, table in tables.items():
        with findings.collecting():
            table.require(CONTRACTS[name].required)
        if name not in NHTS_RECORDS:
            _note_near_columns(table)
    findings.raise_problems()
    drop_parents_columns(tables)
    return tables


def _by_table(inputs: Inputs) -> Sources:
    sources = defaultdict(list)
    for source in inputs.sources:
        if name := table_named(source.stem):
            sources[name].append(source)
    # FARS has a table named person too, but never without accident.
    stems = {source.stem for source in inputs.sources}
    if "households" in sources and "persons" not in sources and "accident" not in stems:
        sources["persons"] = [source for source in inputs.sources if source.stem == "person"]
    return {name: found for name, found in sources.items() if found}


def _has_fhwa_columns(households: Table) -> bool:
    names = set(map(column_name, households.header))
    return {"houseid", "stratumid", "tdaydate"} <= names and "household_id" not in names


def _move_to_fhwa_layout(sources: Sources) -> None:
    for own, fhwa in zip(OWN_RECORDS, NHTS_RECORDS, strict=True):
        if own in sources:
            sources[fhwa] = sources.pop(own)


def _check_one_survey(sources: Sources) -> None:
    own = [one.label for name in OWN_RECORDS for one in sources.get(name, [])]
    fhwa = [one for name in NHTS_RECORDS for one in sources.get(name, [])]
    if own and fhwa:
        raise InputError(
            f"{fhwa[0].label} is named as FHWA names its files, and {own[0]} as your own survey's "
            "are. Keep one survey in the folder, and name its tables in one way."
        )
    versions = {
        name: {
            found[2] for one in sources.get(name, []) if (found := FHWA_NAME.fullmatch(one.stem))
        }
        for name in NHTS_RECORDS
    }
    if any(found - versions["nhts_households"] for found in versions.values()):
        raise InputError(
            f"{quoted(one.label for one in fhwa)} are of different versions of the NHTS, whose "
            "weights differ. Keep the files of one version."
        )


def _check_complete(inputs: Inputs, sources: Sources) -> None:
    problems = inputs.findings.problems
    for _, persons, trips in [OWN_RECORDS, NHTS_RECORDS]:
        if trips in sources and persons not in sources:
            problems.append(
                f"{sources[trips][0].label}: trips need their persons, and there is no such table "
                "(persons, or FHWA's perv2pub). Add it, or remove the trips."
            )
    if "households" in sources and "targets" not in sources:
        problems.append(
            f"{inputs.label} has households but no table of targets. Add targets.csv, with the "
            f"columns level, margin, category and target. {inputs.contents()}"
        )


def _note_near_columns(table: Table) -> None:
    """An optional column that is misspelt, such as design_weights, would pass unseen."""
    others = [name for name in table.columns if name not in table.layout.columns]
    for name in set(table.layout.columns) - set(table.columns):
        for near in get_close_matches(name, others, n=1, cutoff=_NEAR_COLUMN):
            note = f"There is no column {name}. One that is named nearly so is not used as it."
            table.findings.note(table.layout.name, near, note, len(table), table.label, warn=True)


def _note_near_names(inputs: Inputs, sources: Sources) -> None:
    used = {source.label for found in sources.values() for source in found}
    for source in inputs.sources:
        is_near = FHWA_NAME.search(source.stem) or any(one[:-1] in source.stem for one in CONTRACTS)
        if is_near and source.label not in used and not fars_layout.table_named(source.stem):
            note = "A table is named nearly as one of a survey's is, and is not read."
            inputs.findings.note("survey", WHOLE_TABLE, note, 1, source.label, warn=True)
