"""Values that the public files' groups and the keyed tables name, as the records have them."""

from functools import partial

import pyarrow as pa

from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.variables import Variable, printed
from roadtally.ingest.formats.spelling import answer_key
from roadtally.ingest.formats.table import Column, Table, by_value
from roadtally.ingest.survey_layout import CONTRACTS, PARENTS

_GROUPS = pa.schema(dict.fromkeys(["column_name", "value", "group_name"], pa.string()))


def spelled_keys(book: Codebook, table: Table) -> dict[str, Column]:
    """The columns of trip_factors or population_counts that say which records a row is for."""
    name, spelled = table.layout.name, {}
    level = "trip" if name == "trip_factors" else "person"
    for key in (one for one in table.columns if one not in CONTRACTS[name].required):
        place = book.find(key, PARENTS[level])
        if place and place[1] == key:
            spell = partial(_value, book, book.variable(*place), name)
            spelled[key] = by_value(table.text(key), spell, pa.string())
        elif name == "trip_factors":
            book.findings.problems.append(
                f'trip_factors has the column "{key}", but trips have not. Rename it.'
            )
    return spelled


def _value(book: Codebook, variable: Variable, table: str, text: str) -> str | None:
    codes = variable.named(text, table, by_amount=False)
    # The population may have a category that no respondent has.
    if not codes and table == "trip_factors":
        book.note_absent(table, variable.name, text, variable.answers())
    if any(code in variable.missing for code in codes):
        return None
    return next(iter(variable.as_sql(codes)), text.lower())


def coarsening_rows(book: Codebook) -> pa.Table:
    """The group of each value that public_coarsen names, in lower case. The first group wins."""
    groups: dict[tuple[str, str], str] = {}
    for name, rule in book.settings.public_coarsen.items():
        stem = name.removesuffix("_label").removesuffix("_as_given").removesuffix("_imputed")
        places = {book.find(one, [level]) for level in book.tables for one in [name, stem]}
        variables = [book.variable(*place) for place in sorted(filter(None, places))]
        for group, members in rule.items() if isinstance(rule, dict) else []:
            for text in map(printed, members):
                for value in _members(book, name, variables, text):
                    groups.setdefault((name, value.lower()), printed(group).strip().lower())
    rows = [dict(zip(_GROUPS.names, (*key, group), strict=True)) for key, group in groups.items()]
    return pa.Table.from_pylist(rows, _GROUPS)


def _members(book: Codebook, name: str, variables: list[Variable], text: str) -> list[str]:
    """A misspelled member would leave its records in the public files as they are."""
    values, is_known = [], not variables
    for variable in variables:
        codes = variable.named(text, "public_coarsen", by_amount=False)
        is_known |= bool(codes)
        values += variable.as_sql(codes)
        if name == f"{variable.name}_label":
            values += [variable.labels[code] for code in codes if code in variable.labels]
    if not is_known:
        book.note_absent("public_coarsen", name, text, variables[0].answers())
    return values if variables else [answer_key(text)]
