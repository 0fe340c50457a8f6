"""FHWA's files: checked, and with their codes spelled as its codebook does."""

from collections.abc import Mapping

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError
from roadtally.ingest.formats.findings import Findings, rows
from roadtally.ingest.formats.integrity import counts, keys_of
from roadtally.ingest.formats.numbers import amounts, integers, numbers
from roadtally.ingest.formats.spelling import without_zero_decimals
from roadtally.ingest.formats.table import Column, Table, count
from roadtally.ingest.named_tables import all_or_none
from roadtally.ingest.nhts.columns import CODE_WIDTHS, NOT_VALUES
from roadtally.ingest.survey_layout import CONTRACTS, NUMBER

_FORMS = {
    "travday": (r"^0[1-7]$", "is not a day from 01 (Sunday) to 07"),
    "tdaydate": (r"^\d{4}(0[1-9]|1[0-2])$", "is not a year and month such as 202203"),
    "strttime": (r"^(-[1789]|([01]\d|2[0-4])[0-5]\d)$", "is not a time such as 0730"),
}
_PARENTS = {
    "nhts_persons": ["nhts_households"],
    "nhts_vehicles": ["nhts_households"],
    "nhts_trips": ["nhts_households", "nhts_persons"],
}
_CODE = (r"^-?\d+$", "is not one of FHWA's codes")
# In version 2 every person's trips number CNTTDTR. Allow an edit or two in other versions.
_MOST_MISCOUNTED_SHARE = 0.002


def check_is_2022(households: Table) -> None:
    if "stratumid" not in households.columns and {"sampstrat", "hhstate"} & {*households.columns}:
        raise InputError(
            f"{households.label} is from the NHTS of 2017 or before, and the preset is for 2022. "
            "Read it as your own survey: roadtally init --from FOLDER writes the settings for that."
        )


def drop_parents_columns(tables: Mapping[str, Table]) -> None:
    """FHWA repeats the household's columns on its persons and vehicles, and both on their trips."""
    for name, parents in _PARENTS.items():
        if name in tables:
            table, own = tables[name], CONTRACTS[name].columns
            inherited = {
                column for one in parents if one in tables for column in tables[one].columns
            }
            repeats = [one for one in table.columns if one in inherited and one not in own]
            table.cells = table.cells.drop_columns(repeats)


def spell_codes(table: Table) -> None:
    contract = CONTRACTS[table.layout.name]
    all_or_none(table, *contract.optional)
    for name in table.columns:
        kind = contract.columns.get(name)
        if name in contract.optional:
            amounts(table, name)
        elif name in CODE_WIDTHS:
            table.replace(name, _codes(table, name, is_used=kind is not None and name != "houseid"))
        elif kind is not None:
            values = numbers(table, name) if kind == NUMBER else integers(table, name, kind)
            is_code = pc.is_in(values, pa.array(NOT_VALUES).cast(values.type))
            table.refuse(name, pc.and_not(pc.less(values, 0), is_code), "is negative")


def check_trip_counts(findings: Findings, label: str, persons: pa.Table, trips: pa.Table) -> None:
    """A trip file that is cut short would give low totals and no other sign."""
    keys = CONTRACTS["nhts_persons"].keys
    counted = persons.select([*keys, "cnttdtr"]).join(counts(trips, keys), keys, use_threads=False)
    wrong = counted.filter(pc.not_equal(counted["cnttdtr"], counted["count_all"].fill_null(0)))
    if len(wrong) > _MOST_MISCOUNTED_SHARE * len(persons):
        findings.problems.append(
            f"{label}: on {rows(len(wrong))} of the person file, CNTTDTR is not the number of "
            f"trips here: {keys_of(wrong, keys)}. Check that both are whole and of one version."
        )
    elif wrong:
        note = "CNTTDTR is not the person's number of rows in the trip file."
        findings.note("nhts_persons", "cnttdtr", note, len(wrong), keys_of(wrong, keys, 1), True)


def _codes(table: Table, name: str, is_used: bool) -> Column:
    text = table.text(name)
    if not CODE_WIDTHS[name]:
        return without_zero_decimals(text)
    distinct = pc.unique(text)
    plain = without_zero_decimals(distinct)
    padded = pc.utf8_lpad(plain, CODE_WIDTHS[name], "0")
    spelled = pc.if_else(pc.ascii_is_decimal(plain), padded, plain)
    codes = text if spelled.equals(distinct) else spelled.take(pc.index_in(text, distinct))
    note = "A code is given back its leading zeros, or loses its decimals."
    table.note_values(name, note, text, pc.not_equal(text, codes))
    if is_used:
        table.require_filled(name)
        pattern, fault = _FORMS.get(name, _CODE)
        if count(pc.invert(pc.match_substring_regex(spelled, pattern))):
            is_wrong = pc.invert(pc.match_substring_regex(codes, pattern))
            table.refuse(name, is_wrong, fault, "Use FHWA's file as it is published.")
    return codes
