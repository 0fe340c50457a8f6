"""From a regression in the settings to its records in alcohol_people, checked."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

from duckdb import DuckDBPyRelation
from numpy.typing import NDArray

from roadtally.errors import InputError, quoted, raise_together, suggestion
from roadtally.kernels.alcohol.formula import (
    EXPOSURE,
    LAW_YEAR,
    Constant,
    Factor,
    Formula,
    parse_formula,
)
from roadtally.kernels.alcohol.regression import Clusters
from roadtally.settings import Regression
from roadtally.sql import identifier, literal
from roadtally.steps.alcohol.kept_columns import Kept
from roadtally.steps.alcohol.laws import law_data_problems, law_problems

# SQL for a record's list in each series of the seed `methods`.
SERIES = {"glom": "bacs", "nhtsa": "if(preferred_method = 'glom', null, preferred_bacs)"}
_UNKNOWN_WORDS = ("unknown", "not_reported")
_CLUSTERS = {
    "state": "256 * ascii(state) + ascii(state[2])",
    "crash": "10000000::bigint * year + st_case",
}


@dataclass(frozen=True)
class Model:
    formula: Formula
    selected: str
    """SQL: true for the people whom `where` selects."""
    expressions: dict[Factor, str]
    """SQL for each factor."""
    complete: str
    """SQL: true for the people for whom no value that the formula needs is unknown."""
    guessed_codes: dict[str, list[tuple[int, float]]]
    """By column, each year's values that were taken for codes by their look alone."""
    picks_states: bool
    cluster: str | None


def checked_model(regression: Regression, people: DuckDBPyRelation, kept: Kept) -> Model:
    formula = parse_formula(regression.formula)
    kinds = _kinds(people, kept)
    raise_together(law_problems(regression, with_categories(formula, kinds)))
    selected = [checked_selection(regression.where, people, kept, formula.factors)]
    formula = with_categories(formula, kinds)
    _check_outcome(formula.outcome, kinds, regression.family == "logistic")
    cluster = regression.cluster or ("state" if regression.treated_from else None)
    if cluster == "state" or regression.treated_from:
        selected.append("area = 'US'")
    expressions = {factor: _expression(factor) for factor in formula.factors}
    expressions |= {one: one.column for one in (EXPOSURE, LAW_YEAR) if one.column in kinds}
    chosen = " and ".join(selected)
    expressions |= _within_states(formula, kept, people.filter(chosen))
    names = {factor.column for factor in expressions} - {"bac"}
    complete = [f"{identifier(name)} is not null" for name in sorted(names)]
    complete += _known_words(formula, kinds)
    unknown = _unknown_codes(formula, kinds, kept, people)
    complete += [
        f"not (year = {year} and {identifier(name)} = {code})"
        for name, codes in unknown.items()
        for year, code in codes
    ]
    guessed = {name: codes for name, codes in unknown.items() if kept[name].ranges is None}
    model = Model(
        formula,
        chosen,
        expressions,
        " and ".join(["true", *complete]),
        guessed,
        bool({"state", "state_name"} & regression.where.keys()),
        cluster,
    )
    if not people.filter(f"{model.selected} and {model.complete}").limit(1).fetchall():
        raise InputError("nobody meets its where and has every value. Select more people.")
    if regression.treated_from:
        fitted = people.filter(f"{model.selected} and {model.complete}")
        raise_together(law_data_problems(regression, fitted))
    return model


def checked_selection(
    where: Mapping[str, Any],
    records: DuckDBPyRelation,
    kept: Kept,
    factors: Sequence[Factor] = (),
    mart: str = "alcohol_people",
) -> str:
    """SQL for `where`. The columns and values that it and the factors name must be the records'."""
    kinds = _kinds(records, kept)
    filters = {name: one if isinstance(one, list) else [one] for name, one in where.items()}
    tests = [(one.column, *test) for one in factors for test in one.tests]
    tests += [(name, "=", value) for name, values in filters.items() for value in values]
    raise_together(_column_problems(factors, filters, kinds, mart))
    raise_together(problem for test in tests for problem in _test_problems(records, kinds, *test))
    choices = [" or ".join(_test(name, "=", one) for one in filters[name]) for name in filters]
    return " and ".join(f"({one})" for one in ["true", *choices])


def collapsed_records(
    model: Model, people: DuckDBPyRelation, series: str
) -> tuple[dict[Factor, NDArray], NDArray, NDArray, Clusters | None]:
    """The factors' values, the imputation, the people and their clusters, by distinct record."""
    bacs = SERIES[series]
    factors = [f"{sql} as factor_{no}" for no, sql in enumerate(model.expressions.values())]
    keys = ", ".join([*(f"factor_{no}" for no in range(len(factors))), "imputation"])
    cluster, listed = (_CLUSTERS[model.cluster], "list(cluster)") if model.cluster else ("0", "0")
    *values, imputation, counts, members = (
        people.filter(f"{model.complete} and {bacs} is not null")
        .select(f"*, unnest({bacs}) as bac, generate_subscripts({bacs}, 1) as imputation")
        .select(", ".join([*factors, "imputation", f"{cluster} as cluster"]))
        .aggregate(f"{keys}, count(*) as people, {listed} as members", keys)
        .order(keys)
        .fetchnumpy()
        .values()
    )
    clusters = Clusters(model.cluster == "state", members) if model.cluster else None
    return dict(zip(model.expressions, values, strict=True)), imputation, counts, clusters


def _kinds(people: DuckDBPyRelation, kept: Kept) -> dict[str, str]:
    """Nearly all of FARS's whole numbers are codes, so they are unless a seed says otherwise."""
    named = {"VARCHAR": "word", "BOOLEAN": "flag", "VARCHAR[]": "words"}
    codes = {name for name, column in kept.items() if not column.is_number}
    return {"bac": "number"} | {
        name: named.get(str(kind), "code" if name in codes and "INT" in str(kind) else "number")
        for name, kind in zip(people.columns, people.types, strict=True)
        if not name.endswith("bacs") and str(kind) != "DATE"
    }


def _column_problems(
    factors: Sequence[Factor], filters: dict[str, list], kinds: dict[str, str], mart: str
) -> Iterator[str]:
    for name in [*(factor.column for factor in factors), *filters]:
        if name not in kinds:
            remedy = suggestion(name, kinds) or " Add a FARS column with fars_columns."
            yield f'"{name}" is no column of {mart}.{remedy}'
    for name, values in filters.items():
        if name == "bac":
            yield "where cannot select on bac, which differs between imputations."
        elif not values:
            yield f'where lists no value for "{name}". Give one, or remove it.'
    for factor in factors:
        if factor.column == "bac" and factor.is_category:
            yield 'bac is no category. Compare it, as in "bac between 1 and 7".'
        if kinds.get(factor.column) == "words" and not factor.tests:
            yield f'A driver can have several records. Name one: "{factor.column} = dwi".'


def _test_problems(
    people: DuckDBPyRelation, kinds: dict[str, str], name: str, operator: str, value: Constant
) -> Iterator[str]:
    kind = kinds[name].replace("code", "number")
    given = "flag" if isinstance(value, bool) else "word" if isinstance(value, str) else "number"
    if given != kind.removesuffix("s"):
        wanted = {"flag": "true or false", "number": "a number"}.get(kind, "a word")
        yield f'"{name}" is compared with {value!r}. Compare it with {wanted}.'
    elif kind != "number" and operator not in ("=", "!="):
        yield f'"{name}" has no order. Compare it with = or !=.'
    elif name.removeprefix("tested_") == "bac" and value not in range(95):
        yield f"BAC is in whole hundredths, 0 to 94, not {value}. Write .08 as 8."
    elif name != "bac" and operator in ("=", "!="):
        each = f"unnest({identifier(name)})" if kind == "words" else identifier(name)
        distinct = people.select(each).distinct().fetchall()
        found = sorted(one for (one,) in distinct if one is not None)
        if value not in found:
            written = f"{value:g}" if isinstance(value, float) else value
            yield (
                f'Nobody has the {name} "{written}".{_nearest(value, found)} '
                f"Values found: {quoted(found)}."
            )


def _nearest(value: Constant, found: list[Any]) -> str:
    if not found or isinstance(value, bool):
        return ""
    if isinstance(value, str):
        by_key = {word.lower(): word for word in found}
        near = get_close_matches(value.lower(), by_key, n=1, cutoff=0.5)
        return f' Did you mean "{by_key[near[0]]}"?' if near else ""
    return f' Did you mean "{min(found, key=lambda number: abs(number - value))}"?'


def _known_words(formula: Formula, kinds: dict[str, str]) -> Iterator[str]:
    """Unknown is a level of a category, but neither yes nor no when compared with another word."""
    for factor in formula.factors:
        if kinds[factor.column] in ("word", "words") and any(
            value not in _UNKNOWN_WORDS for _, value in factor.tests
        ):
            yield from (_test(factor.column, "!=", word) for word in _UNKNOWN_WORDS)


def _unknown_codes(
    formula: Formula, kinds: dict[str, str], kept: Kept, people: DuckDBPyRelation
) -> dict[str, list[tuple[int, float]]]:
    """The same for codes: by column, each year's values whose people are left out."""
    unknown = {}
    for factor in formula.factors:
        column = kept.get(factor.column)
        if not column or column.is_number or kinds[column.name] == "word" or factor.is_category:
            continue
        codes = column.unknown_codes(people)
        named = {value for operator, value in factor.tests if operator in ("=", "!=")}
        if named.isdisjoint(code for _, code in codes):
            unknown[column.name] = codes
    return unknown


def _within_states(formula: Formula, kept: Kept, people: DuckDBPyRelation) -> dict[Factor, str]:
    """Among several states, a county is a category only together with its state."""
    local = [
        factor
        for factor in formula.factors
        if factor.is_category and factor.column in kept and kept[factor.column].is_local
    ]
    if not local or len(people.select("state").distinct()) < 2:
        return {}
    return {factor: f"concat(state, ' ', {identifier(factor.column)})" for factor in local}


def with_categories(formula: Formula, kinds: dict[str, str]) -> Formula:
    def marked(factor: Factor) -> Factor:
        has_levels = kinds.get(factor.column) in ("word", "code") and not factor.tests
        return replace(factor, is_category=factor.is_category or has_levels)

    return Formula(
        marked(formula.outcome), tuple(tuple(map(marked, term)) for term in formula.terms)
    )


def _check_outcome(outcome: Factor, kinds: dict[str, str], is_logistic: bool) -> None:
    is_flag = bool(outcome.tests) or kinds[outcome.column] == "flag"
    if outcome.is_category or (is_logistic and not is_flag):
        raise InputError(
            f'The outcome "{outcome.label}" is not true or false. Compare it with a value, '
            'as in "bac >= 8" or "sex = male".'
        )


def _expression(factor: Factor) -> str:
    tests = [_test(factor.column, *test) for test in factor.tests]
    return "(" + (" and ".join(tests) or identifier(factor.column)) + ")"


def _test(name: str, operator: str, value: Constant) -> str:
    constant = literal(value) if isinstance(value, str) else f"{literal(value)}::double"
    if isinstance(value, bool):
        constant = str(value)
    if name == "prior_record":
        return f"list_contains(prior_record, {constant}) {operator} true"
    return f"{identifier(name)} {operator} {constant}"
