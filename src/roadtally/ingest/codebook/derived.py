"""The settings derived_columns and universes, worked out on a survey's tables."""

from contextlib import closing
from dataclasses import dataclass
from functools import reduce
from graphlib import CycleError, TopologicalSorter

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted, suggestion
from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.expressions import TOO_DEEP, Evaluator, Expression
from roadtally.ingest.codebook.meaning import Reading
from roadtally.ingest.formats.table import NO_TEXT, Column, as_text, count
from roadtally.ingest.survey_layout import CONTRACTS, LEG_COLUMNS, LINEAGES

_MANY = 30
# A few children who answered a question for adults are no sign of a wrong universe.
_MOST_DROPPED_SHARE, _FEWEST_DROPPED = 0.1, 5


def add_derived(book: Codebook, of_legs: bool) -> None:
    """The columns that linking reads are worked out on the legs, and the rest on linked trips."""
    settings = book.settings
    if not settings.derived_columns and not settings.universes:
        return
    with closing(Evaluator()) as evaluator:
        derived = {str(level): columns for level, columns in settings.derived_columns.items()}
        steps = [
            _Step(level, name, evaluator.parse(text, f"derived_columns.{level}.{name}"))
            for level in LINEAGES
            for name, text in sorted(derived.get(level, {}).items())
        ]
        steps += [
            _Step(None, name, evaluator.parse(text, f"universes.{name}"))
            for name, text in sorted(settings.universes.items())
            if name != "diary" or book.find(name, LINEAGES)
        ]
        steps = _in_order(steps)
        late = _of_linked_trips(steps)
        for step in (one for one in steps if (one in late) != of_legs):
            level = _level_of(book, step)
            reading = Reading(book, evaluator, level, step.expression)
            (_derive if step.level else _restrict)(reading, step.name)


def condition(book: Codebook, level: str, text: str, setting: str) -> Column:
    if not book.tables.get(level):
        raise InputError(f"The setting {setting} needs a table of {level}s.")
    with closing(Evaluator()) as evaluator:
        return _condition(Reading(book, evaluator, level, evaluator.parse(text, setting)))


@dataclass(frozen=True, eq=False)
class _Step:
    level: str | None
    """None for a universe."""
    name: str
    expression: Expression

    def needs(self, other: "_Step") -> bool:
        """A derived column that reads its own name means the delivered column, or its parent's."""
        if other.name != self.name:
            is_in_reach = (
                not (self.level and other.level) or other.level in LINEAGES[self.level or ""]
            )
            return is_in_reach and other.name in self.expression.columns
        return other.level is not None and (
            self.level is None or other.level in LINEAGES[self.level][1:]
        )


def _in_order(steps: list[_Step]) -> list[_Step]:
    needs = {step: [other for other in steps if step.needs(other)] for step in steps}
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        settings = quoted(step.expression.setting for step in error.args[1][:-1])
        raise InputError(f"The settings {settings} read each other. Rename a column.") from None


def _of_linked_trips(steps: list[_Step]) -> set[_Step]:
    of_legs: set[_Step] = set()
    for step in reversed(steps):
        if step.name in LEG_COLUMNS or any(one.needs(step) for one in of_legs):
            of_legs.add(step)
    late: set[_Step] = set()
    for step in (one for one in steps if one not in of_legs):
        if step.level == "trip" or any(step.needs(one) for one in late):
            late.add(step)
    return late


def _level_of(book: Codebook, step: _Step) -> str:
    setting = step.expression.setting
    if step.level is None:
        tables = {level: book.tables[level] for level in LINEAGES if level in book.tables}
        if levels := [level for level, table in tables.items() if step.name in table.columns]:
            return levels[0]
        known = {column for table in tables.values() for column in table.columns}
        raise InputError(
            f'The setting universes names "{step.name}", but the survey has no such column.'
            f"{suggestion(step.name, known)}"
        )
    if not book.tables.get(step.level):
        raise InputError(f"The setting {setting} needs a table of {step.level}s.")
    if step.name in CONTRACTS[f"{step.level}s"].keys:
        raise InputError(f"The setting {setting} is an id. Map it in survey_tables.")
    if (step.level, step.name) in book.preset.sources:
        raise InputError(
            f'The setting derived_columns has "{step.name}", which the NHTS\'s {step.level}s have '
            "already. Rename it."
        )
    return step.level


def _values(reading: Reading) -> Column:
    setting = reading.expression.setting
    try:
        values = reading.values()
    except RecursionError:
        raise InputError(f"The setting {setting} {TOO_DEEP}.") from None
    for name in sorted(reading.as_amounts):
        variable = reading.variable(name)
        codes = sorted({*variable.suspects()} - reading.named_codes[name])
        has_code = reading.passed_down(name, pc.is_in(variable.codes, pa.array(codes, pa.string())))
        if records := count(pc.and_(has_code, pc.is_valid(values))):
            fault = (
                f'{variable.table.label}: the column "{name}" has {quoted(codes)}, which looks '
                f"like a code for no answer, but {setting} takes it for an amount."
            )
            if "undeclared_codes" not in reading.book.settings.accept:
                raise InputError(
                    f"{fault} List it in missing_values. If it is an amount, set accept to "
                    "[undeclared_codes]; the figures then carry a warning."
                )
            note = f"{fault} It was accepted."
            reading.book.findings.note("settings", name, note, records, codes[0], warn=True)
    return values


def _condition(reading: Reading) -> Column:
    values, expression = _values(reading), reading.expression
    if values.type != pa.bool_() or not count(values):
        raise InputError(
            f'The setting {expression.setting} is "{expression.text}", which must be a '
            f"condition that some {reading.level} meets."
        )
    return values


def _derive(reading: Reading, name: str) -> None:
    book, level, values = reading.book, reading.level, _values(reading)
    table, is_outside = book.tables[level], _is_outside(reading)
    if len(table) >= _MANY and reading.places and pc.count_distinct(values).as_py() == 1:
        only = pc.min(values).as_py()
        note = (
            f'The derived column "{name}" is {only} for every record. Check whether the '
            "columns that it reads hold codes."
        )
        table.findings.note(table.layout.name, name, note, len(table), str(only), warn=True)
    if pa.types.is_floating(values.type):
        is_infinite = pc.invert(pc.is_finite(values))
        note = "A result that is infinite or no number, as after a division by zero, is blank."
        table.note_values(name, note, as_text(values), is_infinite)
        values = pc.if_else(is_infinite, None, values)
    if name in table.columns:
        note = "The setting derived_columns replaces the column."
        table.findings.note(table.layout.name, name, note, len(table), None)
    book.replace(level, name, as_text(values))
    book.derived[level, name] = [found for _, found in reading.places.values()]
    if count(is_not_asked := pc.and_(is_outside, pc.is_null(values))):
        book.replace(level, f"{name}_was_asked", as_text(pc.invert(is_not_asked)))


def _is_outside(reading: Reading) -> Column:
    """Where a column that the expression reads was not asked."""
    nowhere = pa.chunked_array([pa.repeat(False, len(reading.book.tables[reading.level]))])
    flags = (
        reading.passed_down(name, reading.book.tables[home].text(f"{found}_was_asked"))
        for name, (home, found) in reading.places.items()
    )
    return reduce(pc.or_, (pc.equal(flag, "false").fill_null(False) for flag in flags), nowhere)


def _restrict(reading: Reading, name: str) -> None:
    """Whoever cannot be placed, for want of an age perhaps, is taken to have been asked."""
    book, level, expression = reading.book, reading.level, reading.expression
    is_asked = _condition(reading).fill_null(True)
    table, variable = book.tables[level], book.variable(level, name)
    is_dropped = pc.and_not(pc.is_valid(variable.values), is_asked)
    # One value for all who were not asked, such as 0 or no, is only a filler.
    by_code = pc.value_counts(variable.codes.filter(is_dropped)).field("counts")
    varied = count(is_dropped) - (pc.max(by_code).as_py() or 0)
    answers = len(table) - variable.values.null_count
    note, is_doubtful = "An answer from outside the column's universe is left out.", False
    if varied >= max(_FEWEST_DROPPED, _MOST_DROPPED_SHARE * answers):
        is_doubtful = True
        if "unasked_questions" not in book.settings.accept:
            raise InputError(
                f'The setting {expression.setting} is "{expression.text}", but '
                f'{count(is_dropped):,} of the {answers:,} answers in "{name}" are from outside '
                f"it, and they differ, so those {level}s seem to have been asked. Correct the "
                "condition. To leave their answers out, set accept to [unasked_questions]; the "
                "figures then carry a warning."
            )
    table.note_values(name, note, variable.codes, is_dropped, warn=is_doubtful)
    for twin in {*book.names(level, name)} & {*table.columns}:
        book.replace(level, twin, pc.if_else(is_asked, table.text(twin), NO_TEXT))
        book.replace(level, f"{twin}_was_asked", as_text(is_asked))
        book.derived[level, f"{twin}_was_asked"] = [found for _, found in reading.places.values()]
