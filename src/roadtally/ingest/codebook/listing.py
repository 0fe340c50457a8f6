"""The codebook as tables: a row for each column, and one for each of its codes."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import suggestion
from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.decoding import MOST_CODES
from roadtally.ingest.codebook.variables import Kind, Variable, printed
from roadtally.ingest.formats.findings import WHOLE_TABLE
from roadtally.ingest.formats.spelling import answer_key
from roadtally.ingest.formats.table import Column
from roadtally.ingest.survey_layout import REPLICATES, holds_answers

_TEXTS = pa.list_(pa.string())
_COLUMNS = pa.schema(
    {"level": pa.string(), "column_name": pa.string(), "position": pa.int32(), "kind": pa.string()}
    | dict.fromkeys(["labels", "codes"], pa.string())
    | dict.fromkeys(["has_own_labels", "has_blanks", "is_coded", "has_suspects"], pa.bool_())
    | dict.fromkeys(["names", "sources", "ambiguous_numbers"], _TEXTS)
)
_CODES = pa.schema(
    dict.fromkeys(["level", "column_name", "kind", "code", "label"], pa.string())
    | {"is_missing": pa.bool_(), "records": pa.int64(), "is_suspect": pa.bool_()}
)
_LABELS = pa.schema(dict.fromkeys(["variable", "value", "label"], pa.string()))
_NO_ANSWERS = pa.schema(
    dict.fromkeys(["level", "column_name", "household_id", "person_id", "code"], pa.string())
)
_NOTES = {
    "declared": "A value in missing_values counts as blank.",
    "no amount": "A code with a label in words, among amounts, counts as blank. To keep it, set "
    "read_as to code for the column.",
    "infinite": "A value that is infinite or no number counts as blank.",
}

Row = dict[str, Any]


def codebook_tables(book: Codebook, records: Mapping[str, pa.Table]) -> dict[str, pa.Table]:
    """survey_columns, survey_codes and value_labels. `records` has each level's decoded rows."""
    columns, codes, labels, met = [], [], set(), set()
    for level, rows in records.items():
        listed = [name for name in rows.column_names if name[0] != "_"]
        for name in (one for one in listed if one not in ("variance_cluster", REPLICATES)):
            variable, place = book.variable(level, name), {"level": level, "column_name": name}
            if variable.kind == "id" or "_weight" in name:
                variable = _unlisted(variable, rows[name])
            by_value = _labels_by_value(variable)
            labels |= {(name, *pair) for pair in by_value.items()}
            columns.append(place | _column(book, level, variable, by_value))
            columns[-1]["position"] = len(columns)
            own_codes = [place | {"kind": variable.kind} | row for row in _codes(book, variable)]
            columns[-1]["has_suspects"] = any(row["is_suspect"] for row in own_codes)
            codes += own_codes
            met |= _note_missing(book, level, variable)
    _check_declared(book, {row["column_name"] for row in columns}, met)
    return {
        "survey_columns": pa.Table.from_pylist(columns, _COLUMNS),
        "survey_codes": pa.Table.from_pylist(codes, _CODES),
        "value_labels": pa.Table.from_pylist(
            [dict(zip(_LABELS.names, row, strict=True)) for row in sorted(labels)], _LABELS
        ),
    }


def no_answer_rows(book: Codebook) -> pa.Table:
    """What each cell said that has a code for no answer, in the columns that may be imputed."""
    parts, names = [_NO_ANSWERS.empty_table()], {*book.meant, *(book.settings.impute or [])}
    for level in (one for one in ["household", "person"] if one in book.tables):
        table = book.tables[level]
        for name in (one for one in table.columns if names & {*book.names(level, one)}):
            variable = book.variable(level, name)
            people = table.text("person_id") if level == "person" else pa.repeat("all", len(table))
            cells = [pa.repeat(one, len(table)) for one in (level, name)]
            cells += [table.text("household_id"), people, variable.codes]
            is_coded = pc.and_(pc.is_null(variable.values), pc.is_valid(variable.codes))
            parts.append(pa.table(cells, schema=_NO_ANSWERS).filter(is_coded))
    return pa.concat_tables(parts)


def _unlisted(variable: Variable, values: Column) -> Variable:
    """Ids and weights have no codes to look through."""
    none = pa.chunked_array([pa.nulls(len(values), pa.string())])
    kind: Kind = "id" if variable.kind == "id" else "number"
    return Variable(variable.table, variable.name, kind, none, values)


def _labels_by_value(variable: Variable) -> dict[str, str]:
    found = variable.found
    rows = found.filter(pc.is_in(found["code"], pa.array([*variable.answer_labels], pa.string())))
    return {printed(row["value"]): variable.labels[row["code"]] for row in rows.to_pylist()[::-1]}


def _column(book: Codebook, level: str, variable: Variable, labels: Mapping[str, str]) -> Row:
    name, flag_codes = variable.name, sorted(variable.meanings.items(), reverse=True)
    return {
        "kind": variable.kind,
        "labels": json.dumps(labels) if variable.labels else None,
        # Margins and breakdowns call a flag's two values by the file's own words.
        "codes": json.dumps({printed(is_yes): code for code, is_yes in flag_codes})
        if variable.kind == "flag"
        else None,
        "has_own_labels": bool(labels)
        and any(one in book.labels for one in book.names(level, name)),
        "is_coded": variable.is_coded,
        "has_blanks": variable.values.null_count > 0,
        "names": book.names(level, name),
        "sources": book.sources(level, name),
        "ambiguous_numbers": [f"{number:.12g}" for number in sorted(variable.label_numbers)]
        if variable.is_ambiguous
        else None,
    }


def _codes(book: Codebook, variable: Variable) -> Iterator[Row]:
    """Each code of a category or a flag. Of other columns, only those that are special."""
    found, meant = variable.found, book.meant.get(variable.name, ())
    suspects = [code for code in variable.suspects() if answer_key(code) not in meant]
    if variable.kind not in ("category", "flag") or len(found) > MOST_CODES:
        special = pa.array([*variable.labels, *variable.missing, *suspects], pa.string())
        found = found.filter(pc.is_in(found["code"], special))
    blanks = variable.values.null_count
    others = len(variable.values) - blanks
    for code, records in zip(found["code"].to_pylist(), found["records"].to_pylist(), strict=True):
        is_missing = code in variable.missing
        blanks, others = blanks - records * is_missing, others - records * (not is_missing)
        yield {
            "code": code,
            "label": variable.labels.get(code),
            "is_missing": is_missing,
            "records": records,
            "is_suspect": code in suspects and holds_answers(variable.name),
        }
    for is_missing, records in [(False, others), (True, blanks)]:
        if records:
            yield {"is_missing": is_missing, "records": records, "is_suspect": False}


def _note_missing(book: Codebook, level: str, variable: Variable) -> set[tuple[str, str]]:
    """Count what was blanked. Gives the column's names, with the declared codes that it has."""
    table, met = variable.table, set()
    is_missing = pc.is_in(variable.found["code"], pa.array([*variable.missing], pa.string()))
    for row in variable.found.filter(is_missing).to_pylist():
        reason, code, records = variable.missing[row["code"]], row["code"], row["records"]
        if reason in _NOTES:
            table.findings.note(f"{level}s", variable.name, _NOTES[reason], records, code)
        elif reason == "preset" and variable.kind == "number":
            note = (
                "A code for no answer (-1, -7, -8 or -9) in a column of numbers is read as blank."
            )
            table.findings.note(table.layout.name, variable.name, note, records, code)
        else:
            note = "A code that says no answer counts as blank. travel_codebook lists them."
            table.findings.note(f"{level}s", WHOLE_TABLE, note, records, variable.name)
        met |= {(name, row["key"]) for name in ["all", *book.names(level, variable.name)]}
    return met


def _check_declared(book: Codebook, columns: set[str], met: set[tuple[str, str]]) -> None:
    delivered = (name for names in book.renamed.values() for name in names.values())
    declared, known = book.settings.missing_values, {*columns, *delivered}
    by_column = declared if isinstance(declared, dict) else {"all": declared}
    named = {"missing_values": {*by_column}, "read_as": {*book.settings.read_as}}
    for setting, names in named.items():
        for name in sorted(names - known - ({"all"} if isinstance(declared, list) else set())):
            book.findings.problems.append(
                f'The setting {setting} names "{name}", but the survey has no such column.'
                f"{suggestion(name, known)} Correct or remove it."
            )
    for name, codes in by_column.items():
        for key in (key for key in map(answer_key, codes) if (name, key) not in met):
            place = "" if name == "all" else f' in "{name}"'
            note = f'No record has the missing value "{key}"{place}.'
            book.findings.note("settings", "missing_values", note, 1, key)
