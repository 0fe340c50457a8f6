"""A column of text to its kind and values."""

import re
from collections.abc import Collection, Mapping
from copy import copy
from dataclasses import dataclass, field, replace

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted
from roadtally.ingest.codebook.labels import (
    amounts_of,
    flag_meanings,
    is_no_answer,
    mixes_units,
    numbers_in,
    yes_or_no,
)
from roadtally.ingest.codebook.times import moments, no_times, note_zones
from roadtally.ingest.codebook.variables import Variable, as_numbers, is_numeric
from roadtally.ingest.formats.numbers import inferred, numbers
from roadtally.ingest.formats.spelling import answer_key, answer_keys, respell
from roadtally.ingest.formats.table import NO_TEXT, Table, as_text, by_value

# A column with more different values is an amount or free text.
MOST_CODES = 1000
_INFINITE = r"(?i)^[+-]?(inf|infinity|nan)$"
_POWER = r"^-?\d+(\.\d*)?[eE][+-]?\d+$"
_SPECIAL = r"-\d+|9\d|9+\d(\.9+)?|7{2,}|8{2,}"
_PLAIN_NUMBER = r"^\d+(\.\d+|[eE]\d+)?$"


@dataclass(frozen=True)
class Declared:
    """What the settings, the labels and any preset say of a column. Codes are answer keys."""

    labels: Mapping[str, str] = field(default_factory=dict)
    missing: Mapping[str, str] = field(default_factory=dict)
    """Each code for no answer, with the reason."""
    meant: Collection[str] = ()
    """Codes and labels that a target or a merge names. They are answers, whatever they say."""
    read_as: str | None = None
    is_grouped: bool = False
    """Whether it is in a margin or a breakdown, whose categories are in lower case."""
    is_summed: bool = False
    is_number: bool = False
    """Whether an answer that is no number is an error."""
    is_text: bool = False
    """Whether it is already spelled as it must stay."""


def decode(table: Table, name: str, declared: Declared) -> Variable:
    distinct = pc.unique(table.text(name)).drop_null()
    is_text = declared.is_text or _spelling_matters(distinct, declared)
    if not declared.is_text:
        distinct = _spell(table, name, distinct, declared.is_grouped, is_text)
    codes = table.text(name)
    spellings = _spellings(distinct, [*declared.labels, *declared.missing])
    labels = {spellings[key]: label for key, label in declared.labels.items()}
    missing = _missing(distinct, labels, declared) | {
        spellings[key]: reason for key, reason in declared.missing.items()
    }
    missing |= dict.fromkeys(_no_amounts(distinct, labels, missing, declared), "no amount")
    is_missing = pc.is_in(distinct, pa.array([*missing], pa.string()))
    answers, text = distinct.filter(pc.invert(is_missing)), codes
    if len(answers) < len(distinct):
        text = pc.if_else(pc.is_in(codes, distinct.filter(is_missing)), NO_TEXT, codes)
    variable = Variable(table, name, "category", codes, text, labels, missing)
    if not len(answers):
        return variable
    if len(answers) <= MOST_CODES and not declared.is_number:
        variable = _with_meanings(variable, answers.to_pylist(), may_be_flag=not is_text)
    if variable.kind == "flag":
        return variable
    if not is_text:
        variable = _typed(variable, declared.is_number)
    return _with_amounts(variable, answers, declared.read_as)


def _spelling_matters(distinct: pa.Array, declared: Declared) -> bool:
    """As where 1.1 stands beside 1.10, or 1E2 beside 100."""
    if (
        declared.is_summed
        or declared.is_number
        or (len(distinct) > MOST_CODES and not declared.is_grouped)
    ):
        return False
    plain = distinct.filter(pc.match_substring_regex(distinct, _PLAIN_NUMBER))
    return len(pc.unique(answer_keys(plain))) > len(pc.unique(plain.cast(pa.float64())))


def _spell(table: Table, name: str, distinct: pa.Array, lowers: bool, is_text: bool) -> pa.Array:
    """Give each code the first of its spellings, whatever the order of the rows."""
    needs_it = r"[^\d.-]|^-?0\d" if not lowers else "."
    if not pc.any(pc.match_substring_regex(distinct, needs_it)).as_py():
        return distinct
    distinct = distinct.sort()
    keys = pc.utf8_lower(distinct) if is_text else answer_keys(distinct)
    chosen = distinct.take(pc.index_in(keys, keys))
    if lowers:
        is_padded = pc.match_substring_regex(chosen, r"^-?0\d+$")
        chosen = pc.if_else(is_padded, chosen, keys)
    if not chosen.equals(distinct):
        respell(table, name, chosen.take(pc.index_in(table.text(name), distinct)))
    return pc.unique(chosen)


def _spellings(distinct: pa.Array, keys: Collection[str]) -> dict[str, str]:
    """The column's spelling of each key; or the key, if no record has it."""
    if not keys:
        return {}
    places = pc.index_in(pa.array(keys, pa.string()), answer_keys(distinct))
    return {
        key: one or key for key, one in zip(keys, distinct.take(places).to_pylist(), strict=True)
    }


def _missing(distinct: pa.Array, labels: Mapping[str, str], declared: Declared) -> dict[str, str]:
    words = [] if declared.is_text else _words(distinct)
    said = {word: word for word in words if len(words) <= MOST_CODES} | dict(labels)
    missing = {
        code: "labeled"
        for code, label in said.items()
        if is_no_answer(label) and {answer_key(code), answer_key(label)}.isdisjoint(declared.meant)
    }
    missing |= dict.fromkeys(no_times(distinct), "labeled")
    others = [word for word in words if word not in missing and word not in declared.missing]
    if len(others) < len(distinct) and all(re.match(_INFINITE, word) for word in others):
        missing |= dict.fromkeys(others, "infinite")
    if declared.missing:
        # Some programs write -9 as -9.0E+0.
        powers = distinct.filter(pc.match_substring_regex(distinct, _POWER))
        plain = as_text(powers.cast(pa.float64()))
        for key, reason in declared.missing.items():
            missing |= dict.fromkeys(powers.filter(pc.equal(plain, key)).to_pylist(), reason)
    return missing


def _no_amounts(
    distinct: pa.Array, labels: Mapping[str, str], missing: Collection[str], declared: Declared
) -> list[str]:
    """Among unlabeled amounts, the codes apart from them that words label, as 96 for Varies."""
    special = [
        code
        for code, label in labels.items()
        if code not in missing and re.fullmatch(_SPECIAL, code) and not numbers_in(label)
    ]
    if not special or declared.is_grouped or declared.is_text or declared.read_as:
        return []
    if declared.is_number:
        return special
    unlabeled = distinct.filter(pc.invert(pc.is_in(distinct, pa.array([*labels, *missing]))))
    amounts = as_numbers(unlabeled)
    if amounts is None or len(amounts) < len({*labels} - {*missing}):
        return []
    low, high = pc.min_max(amounts).as_py().values()
    return [code for code in special if float(code) < 0 <= low or float(code) > min(high + 1, 989)]


def _words(distinct: pa.Array) -> list[str]:
    is_word = pc.match_substring_regex(distinct, "^[+(-]?[a-zA-Z]")
    return list(distinct.filter(is_word)[: MOST_CODES + 1].to_pylist())


def _with_meanings(variable: Variable, answers: list[str], may_be_flag: bool) -> Variable:
    """A flag is named is_..., or holds words. Other codes for yes and no stay codes."""
    said = {code: variable.labels.get(code) for code in sorted(answers)} | variable.answer_labels
    meanings = flag_meanings(variable.name, said)
    if meanings is None:
        return variable
    # A lone F or N is likelier a sex or a direction.
    in_words = all(yes_or_no(code) is not None for code in answers) and (
        len(answers) > 1 or len(answers[0]) > 1
    )
    variable = replace(variable, meanings=meanings)
    if not (may_be_flag and (in_words or re.match("is_", variable.name))):
        return variable
    return replace(
        variable, kind="flag", values=by_value(variable.values, meanings.get, pa.bool_())
    )


def _typed(variable: Variable, is_number: bool) -> Variable:
    if not is_number and (found := moments(variable.table, variable.values)) is not None:
        if pa.types.is_timestamp(found.type):
            note_zones(variable.table, variable.name, variable.values)
        return replace(
            variable, kind="date" if pa.types.is_date(found.type) else "time", values=found
        )
    # The table keeps its codes, and its other columns show which decimal mark it uses.
    blanked = copy(variable.table)
    blanked.replace(variable.name, variable.values)
    values = (numbers if is_number else inferred)(blanked, variable.name)
    return replace(variable, kind="number" if is_numeric(values) else "category", values=values)


def _with_amounts(variable: Variable, answers: pa.Array, read_as: str | None) -> Variable:
    """Numbers whose labels are words are categories. Labels that are amounts may be the values."""
    labels = variable.answer_labels
    if not (labels or read_as) or as_numbers(pa.array([*labels, *answers.to_pylist()])) is None:
        return variable
    amounts = amounts_of(labels)
    if read_as == "label":
        return _by_label(variable, answers.to_pylist(), amounts)
    if read_as == "code":
        return replace(variable, kind="number")
    is_amount = bool(amounts) and 2 * len(amounts) >= len(labels)
    if is_amount and any(amount != float(code) for code, amount in amounts.items()):
        return replace(variable, kind="category", is_ambiguous=True)
    unlabeled = len(answers) - pc.sum(pc.is_in(answers, pa.array([*labels], pa.string()))).as_py()
    is_category = not is_amount and len(labels) > unlabeled
    return replace(variable, kind="category") if is_category else variable


def _by_label(variable: Variable, answers: list[str], amounts: Mapping[str, float]) -> Variable:
    if lacking := sorted(set(answers) - set(amounts)):
        raise InputError(
            f'The setting read_as reads "{variable.name}" by its labels, but those of the codes '
            f"{quoted(lacking)} in {variable.table.label} begin with no number. Label them so, or "
            "list them in missing_values."
        )
    if mixes_units(labels := variable.answer_labels.values()):
        raise InputError(
            f'The setting read_as reads "{variable.name}" by its labels, but in '
            f"{variable.table.label} their numbers are not all of one unit: {quoted(labels)}. "
            "Write the labels in one unit and in digits, or give the amounts in derived_columns."
        )
    numbers = by_value(variable.codes, amounts.get, pa.float64())
    is_whole = all(amount.is_integer() for amount in amounts.values())
    values = as_text(numbers).cast(pa.int64()) if is_whole else numbers
    return replace(variable, kind="number", values=values, is_read_by_label=True)
