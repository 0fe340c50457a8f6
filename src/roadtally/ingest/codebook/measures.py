"""The measures to estimate, with their columns found and their `where` resolved to values."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted
from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.variables import Variable, as_numbers, is_numeric, printed
from roadtally.ingest.formats.table import Column, count
from roadtally.ingest.survey_layout import PARENTS
from roadtally.settings import Measure, Settings

MEASURES = pa.schema(
    {"measure_no": pa.int16()}
    | dict.fromkeys(["measure", "level", "summed", "per", "conditions", "fault"], pa.string())
    | {"column_names": pa.list_(pa.string()), "absent_values": pa.list_(pa.list_(pa.string()))}
    | {"is_own": pa.bool_(), "has_columns": pa.bool_()}
)

# A linked trip may be driven only in part.
_OF_DRIVEN_LEGS = {"vehicle_trips": "driven_legs", "vehicle_miles": "driven_miles"}


def all_measures(settings: Settings, usual: Iterable[Mapping[str, Any]]) -> dict[str, Measure]:
    """The user's, and then the rows of the seed usual_measures whose names they have not taken."""
    measures = dict(settings.travel_measures)
    for row in sorted(usual, key=lambda row: row["measure"]):
        where: dict[str, Any] = {row["flag"]: True} if row["flag"] else {}
        measure = Measure(level=row["level"], sum=row["summed"], where=where, per=row["per"])
        measures.setdefault(row["measure"], measure)
    return measures


def measure_rows(book: Codebook, measures: Mapping[str, Measure]) -> pa.Table:
    rows = []
    for number, (name, measure) in enumerate(measures.items(), 1):
        is_own = name in book.settings.travel_measures
        driven = _OF_DRIVEN_LEGS.get(name, "")
        if not is_own and book.find(driven, ["trip"]):
            measure = measure.model_copy(update={"sum": driven})
        row = {"measure_no": number, "measure": name, "level": measure.level, "is_own": is_own}
        row |= {"summed": measure.sum, "per": measure.per}
        with book.findings.collecting():
            rows.append(row | _resolved(book, measure, f"travel_measures.{name}", is_own))
            if is_own and rows[-1]["fault"]:
                raise InputError(
                    f"The setting travel_measures.{name} cannot be estimated: "
                    f"{rows[-1]['fault']}. Correct or remove it."
                )
    return pa.Table.from_pylist(rows, MEASURES)


def _resolved(book: Codebook, measure: Measure, setting: str, is_own: bool) -> dict[str, Any]:
    level, names = measure.level, [*measure.where, *filter(None, [measure.sum])]
    levels = [one for one in (PARENTS[level] if is_own else [level]) if one in book.tables]
    homes = {
        name: next((one for one in levels if name in book.tables[one].columns), None)
        for name in names
    }
    row: dict[str, Any] = {"column_names": list(homes), "has_columns": all(homes.values())}
    if absent := [name for name, home in homes.items() if not home]:
        return row | {"fault": f'{level}s have no column "{absent[0]}"'}
    if level not in book.tables:
        return row | {"fault": f"no {level} counts in it"}
    variables = {name: book.variable(str(home), name) for name, home in homes.items()}
    conditions, absent_values, tests = {}, [], {}
    for name, wanted in measure.where.items():
        variable, codes = variables[name], []
        if not is_own:
            check_flag(variable, level, "say in travel_measures which values count")
        for text in map(printed, wanted if isinstance(wanted, list) else [wanted]):
            named = variable.named(text, setting)
            _check_answers(variable, named, text, setting)
            if is_own and not named:
                book.refuse_absent(setting, name, text, variable.answers())
                absent_values.append([name, text.lower()])
            codes += named
        conditions[name], tests[name] = variable.as_sql(codes), variable.is_among(codes)
    row |= {"conditions": json.dumps(conditions), "absent_values": absent_values}
    at_level = [book.passed_down(test, str(homes[name]), level) for name, test in tests.items()]
    everyone = pa.chunked_array([pa.repeat(True, len(book.tables[level]))])
    counts: Column = reduce(pc.and_kleene, at_level, everyone)
    if measure.sum:
        summed = variables[measure.sum]
        if word := _first_word(summed):
            return row | {
                "fault": f'the column "{measure.sum}" holds "{word}", which is not a number'
            }
        has_amount = book.passed_down(pc.is_valid(summed.values), str(homes[measure.sum]), level)
        counts = pc.and_kleene(counts, has_amount)
    elif measure.per == "record":
        counts = pc.is_valid(counts)
    if measure.per == "person_day" and level != "trip":
        return row | {"fault": "only trips can be counted per person_day"}
    return row | {"fault": None if count(counts) else f"no {level} counts in it"}


def check_flag(variable: Variable, level: str, otherwise: str) -> None:
    if variable.kind != "flag" and variable.answers():
        raise InputError(
            f'{level}s: the column "{variable.name}" must say yes or no, but has '
            f"{quoted(variable.answers(), 12)}. Write yes and no, true and false, 1 and 0, or 1 "
            "and 2. List codes for no answer in missing_values; or rename the column, and "
            f"{otherwise}."
        )


def _check_answers(variable: Variable, codes: Sequence[str], text: str, setting: str) -> None:
    if any(code in variable.missing for code in codes):
        raise InputError(
            f'The setting {setting} names "{text}", which in "{variable.name}" is no answer, and '
            "so is blank. To count it, add a column to derived_columns, as in "
            f"\"{variable.name} = '{text}'\"."
        )


def _first_word(variable: Variable) -> str | None:
    """A value that cannot be summed. Codes that stand for something else stop the build."""
    if variable.is_coded:
        raise variable.ambiguity("a measure sums it")
    if variable.kind == "flag" or is_numeric(variable.values):
        return None
    codes = variable.found.filter(pc.field("value").is_valid())["code"].to_pylist()
    return next((code for code in codes if as_numbers(pa.array([code])) is None), None)
