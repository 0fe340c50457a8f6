"""Which of an input's tables make up the survey, and in which layout."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import ExitStack, suppress
from difflib import get_close_matches

from roadtally.demo import SYNTHETIC_MARKER
from roadtally.errors import InputError, quoted
from roadtally.ingest import fars_layout
from roadtally.ingest.delivered import named_file, read_mapped, sources_named
from roadtally.ingest.formats.findings import WHOLE_TABLE
from roadtally.ingest.formats.headers import column_name
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.table import Table
from roadtally.ingest.named_tables import read_one
from roadtally.ingest.nhts.files import check_is_2022, drop_parents_columns
from roadtally.ingest.survey_layout import (
    CONTRACTS,
    FHWA_NAME,
    NHTS_RECORDS,
    OWN_RECORDS,
    PUBLISHED_WEIGHTS,
    layout_of,
    table_named,
)
from roadtally.settings import SurveyTable

Sources = dict[str, list[Source]]
_NEAR_COLUMN = 0.87
_IF_THEY_FIT = {"days", "vehicles", "nhts_vehicles", "trip_factors"}
OPTIONAL_TABLES = {"value_labels", *_IF_THEY_FIT}
_OF_OTHER_INPUTS = {"yields", "vehicle_miles"}


def read_survey(
    inputs: Inputs, mapped: Mapping[str, SurveyTable], target_files: list[str], advice: str
) -> dict[str, Table]:
    """The tables by their raw names, each with its required columns."""
    findings = inputs.findings
    with ExitStack() as stack:
        named = {
            name: [stack.enter_context(named_file(inputs, table.file, f"survey_tables.{name}"))]
            for name, table in mapped.items()
            if table.file
        }
        files = [*target_files, *filter(None, (one.replicates_file for one in mapped.values()))]
        taken = {one for file in files for one in sources_named(inputs, file)}
        taken.update(one for found in named.values() for one in found)
        sources = _by_table([one for one in inputs.sources if one not in taken], mapped) | named
        _check_found(inputs, sources, mapped, advice)
        tables = _read(inputs, sources, mapped)
    if "nhts_households" in tables:
        check_is_2022(tables["nhts_households"])
    _check_complete(inputs, sources, tables, bool(target_files))
    _name_unused(inputs, taken.union(*sources.values()), bool(mapped))
    for name, table in tables.items():
        with findings.collecting():
            table.require(CONTRACTS[name].required, "Rename it, or map it in survey_tables.")
        if name not in NHTS_RECORDS:
            _note_near_columns(table)
    findings.raise_problems()
    drop_parents_columns(tables)
    return tables


def _check_found(inputs: Inputs, sources: Sources, mapped: Collection[str], advice: str) -> None:
    if not sources.keys() & {"households", "nhts_households"}:
        inputs.findings.problems.append(
            f"{inputs.label} has no table of households: FHWA's hhv2pub, or your own households. "
            f"{inputs.contents()} For files with other names, roadtally init --from FOLDER writes "
            f"the setting survey_tables.{advice}"
        )
    for name in sorted(set(mapped) - set(sources)):
        inputs.findings.problems.append(
            f"The setting survey_tables.{name} has no file, and no table has that name. Add one."
        )
    inputs.findings.raise_problems()
    _check_one_survey(sources)


def _read(inputs: Inputs, sources: Sources, mapped: Mapping[str, SurveyTable]) -> dict[str, Table]:
    tables = {}
    # Households come first, since they can move the other records to FHWA's layout.
    for name in CONTRACTS:
        if name in sources and name in mapped:
            with inputs.findings.collecting():
                tables[name] = read_mapped(inputs, sources[name], name, mapped[name])
        elif name in sources and name in _IF_THEY_FIT:
            # A table of this name may be about something else. It is then named as unused.
            with suppress(InputError):
                table = read_one(inputs, sources[name], layout_of(name))
                if _fits(table, tables):
                    tables[name] = table
            if name not in tables:
                del sources[name]
        elif name in sources:
            with inputs.findings.collecting():
                table = read_one(inputs, sources[name], layout_of(name))
                if name == "households" and _has_fhwa_columns(table):
                    _move_to_fhwa_layout(sources)
                else:
                    tables[name] = table
    return tables


def _fits(table: Table, others: Mapping[str, Table]) -> bool:
    def has_day(one: Table) -> bool:
        return one.has("day_id") or one.has("travel_date")

    name = table.layout.name
    if name == "days" and not all(map(has_day, [table, others.get("trips", table)])):
        return False
    parent = "nhts_households" if name == "nhts_vehicles" else "households"
    return (parent in others or name == "trip_factors") and set(CONTRACTS[name].required) <= set(
        table.columns
    )


def _by_table(found: list[Source], mapped: Collection[str]) -> Sources:
    sources = defaultdict(list)
    for source in found:
        name = table_named(source.stem)
        # Labels change the categories, so they are read only when asked for.
        is_asked = name != "value_labels" or name in mapped
        if name and is_asked and not (name in NHTS_RECORDS and "households" in mapped):
            sources[name].append(source)
    # FARS has a table named person too, but never without accident.
    stems = {source.stem for source in found}
    if "households" in sources and "persons" not in sources and "accident" not in stems:
        sources["persons"] = [source for source in found if source.stem == "person"]
    return {name: copies for name, copies in sources.items() if copies}


def _has_fhwa_columns(households: Table) -> bool:
    names = set(map(column_name, households.header))
    return {"houseid", "stratumid", "tdaydate"} <= names and "household_id" not in names


def _move_to_fhwa_layout(sources: Sources) -> None:
    for own, fhwa in zip(OWN_RECORDS, NHTS_RECORDS, strict=True):
        if own in sources:
            sources[fhwa] = sources.pop(own)


def _check_one_survey(sources: Sources) -> None:
    own = [one.label for name in OWN_RECORDS[:3] for one in sources.get(name, [])]
    fhwa = [one for name in NHTS_RECORDS[:3] for one in sources.get(name, [])]
    if own and fhwa:
        raise InputError(
            f"{fhwa[0].label} is named as FHWA names its files, and {own[0]} as your own survey's "
            "are. Keep one survey in the folder, and name its tables in one way."
        )
    versions = {
        name: {
            found[2] for one in sources.get(name, []) if (found := FHWA_NAME.fullmatch(one.stem))
        }
        for name in NHTS_RECORDS[:3]
    }
    if any(found - versions["nhts_households"] for found in versions.values()):
        raise InputError(
            f"{quoted(one.label for one in fhwa)} are of different versions of the NHTS, whose "
            "weights differ. Keep the files of one version."
        )


def _check_complete(
    inputs: Inputs, sources: Sources, tables: Mapping[str, Table], has_wide_targets: bool
) -> None:
    problems = inputs.findings.problems
    for name, persons in [
        ("trips", "persons"),
        ("days", "persons"),
        ("nhts_trips", "nhts_persons"),
    ]:
        if name in sources and persons not in sources:
            kind = name.removeprefix("nhts_")
            problems.append(
                f"{sources[name][0].label}: {kind} need their persons, and there is no such table "
                f"(persons, or FHWA's perv2pub). Add it, or remove the {kind}."
            )
    is_weighted = any({*PUBLISHED_WEIGHTS} & {*table.columns} for table in tables.values())
    if "households" in tables and not ("targets" in sources or has_wide_targets or is_weighted):
        problems.append(
            f"{inputs.label} has households but no table of targets. Add targets.csv, with the "
            "columns level, margin, category and target, or set target_tables. If the survey has "
            f"weights already, map them to published_weight in survey_tables. {inputs.contents()}"
        )


def _note_near_columns(table: Table) -> None:
    """An optional column that is misspelt, such as design_weights, would pass unseen."""
    others = [name for name in table.columns if name not in table.layout.columns]
    for name in set(table.layout.columns) - set(table.columns):
        for near in get_close_matches(name, others, n=1, cutoff=_NEAR_COLUMN):
            note = f"There is no column {name}. One that is named nearly so is not used as it."
            table.findings.note(table.layout.name, near, note, len(table), table.label, warn=True)


def _name_unused(inputs: Inputs, used: set[Source], is_mapped: bool) -> None:
    for source in inputs.sources:
        is_other = fars_layout.table_named(source.stem) or source.stem in _OF_OTHER_INPUTS
        is_marker = source.label.endswith(SYNTHETIC_MARKER)
        if source in used or is_marker or (is_other and not is_mapped):
            continue
        is_codebook = re.search("dic[ct]ion|codebook", source.stem)
        near = [one for one in CONTRACTS if one[:-1] in source.stem and not is_codebook]
        is_near = near or FHWA_NAME.search(source.stem)
        note = f"The table {source.label} is not used."
        if is_near:
            note += " If it is one of the survey's, name it in survey_tables."
        # A warehouse's schema holds much else.
        if is_near or "/" in source.label:
            is_warning = bool(is_near or (is_mapped and not is_codebook))
            inputs.findings.note(
                "survey", (near or [WHOLE_TABLE])[0], note, 1, source.label, is_warning
            )
