"""From a regression in the settings to its records in alcohol_people, checked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from duckdb import DuckDBPyRelation
from numpy.typing import NDArray

from roadtally.errors import InputError, quoted, raise_together, suggestion
from roadtally.kernels.alcohol.formula import Constant, Factor, Formula, parse_formula
from roadtally.settings import Regression
from roadtally.sql import identifier, literal

LIST_COLUMNS = {"glom": "bacs", "published": "published_bacs"}


@dataclass(frozen=True)
class Model:
    formula: Formula
    is_logistic: bool
    selected: str
    """SQL: true for the people whom `where` selects."""
    expressions: dict[Factor, str]
    """SQL for each factor."""

    @property
    def complete(self) -> str:
        """SQL: true for the people who have every value."""
        names = {factor.column for factor in self.expressions} - {"bac", "prior_record"}
        return " and ".join(["true", *(f"{identifier(one)} is not null" for one in sorted(names))])


def checked_model(regression: Regression, people: DuckDBPyRelation) -> Model:
    formula = parse_formula(regression.formula)
    kinds = _kinds(people)
    filters = {
        name: values if isinstance(values, list) else [values]
        for name, values in regression.where.items()
    }
    tests = [(one.column, *test) for one in formula.factors for test in one.tests]
    tests += [(name, "=", value) for name, values in filters.items() for value in values]
    raise_together(_column_problems(formula, filters, kinds))
    raise_together(problem for test in tests for problem in _test_problems(people, kinds, *test))
    formula = _with_categories(formula, kinds)
    is_logistic = regression.family == "logistic"
    _check_outcome(formula.outcome, kinds, is_logistic)
    selected = [
        "(" + " or ".join(_test(name, "=", value) for value in values) + ")"
        for name, values in filters.items()
    ]
    expressions = {factor: _expression(factor) for factor in formula.factors}
    return Model(formula, is_logistic, " and ".join(["true", *selected]), expressions)


def collapsed_records(
    model: Model, people: DuckDBPyRelation, method: str
) -> tuple[dict[Factor, NDArray], NDArray, NDArray]:
    """The factors' values, the imputation and the number of people, for each distinct record."""
    bacs = LIST_COLUMNS[method]
    factors = [f"{sql} as factor_{no}" for no, sql in enumerate(model.expressions.values())]
    *values, imputation, counts = (
        people.filter(f"{model.complete} and {bacs} is not null")
        .select(f"*, unnest({bacs}) as bac, generate_subscripts({bacs}, 1) as imputation")
        .select(", ".join([*factors, "imputation"]))
        .aggregate("*, count(*) as people")
        .order("all")
        .fetchnumpy()
        .values()
    )
    return dict(zip(model.expressions, values, strict=True)), imputation, counts


def _kinds(people: DuckDBPyRelation) -> dict[str, str]:
    named = {"VARCHAR": "word", "BOOLEAN": "flag", "VARCHAR[]": "words"}
    return {"bac": "number"} | {
        name: named.get(str(kind), "number")
        for name, kind in zip(people.columns, people.types, strict=True)
        if name not in LIST_COLUMNS.values()
    }


def _column_problems(
    formula: Formula, filters: dict[str, list], kinds: dict[str, str]
) -> Iterator[str]:
    for name in [*(factor.column for factor in formula.factors), *filters]:
        if name not in kinds:
            remedy = suggestion(name, kinds) or " Add a FARS column with fars_columns."
            yield f'"{name}" is no column of alcohol_people.{remedy}'
    for name, values in filters.items():
        if name == "bac":
            yield "where cannot select on bac, which differs between imputations."
        elif not values:
            yield f'where lists no value for "{name}". Give one, or remove it.'
    for factor in formula.factors:
        if factor.column == "bac" and factor.is_category:
            yield 'bac is no category. Compare it, as in "bac between 1 and 7".'
        if kinds.get(factor.column) == "words" and not factor.tests:
            yield f'A driver can have several records. Name one: "{factor.column} = dwi".'


def _test_problems(
    people: DuckDBPyRelation, kinds: dict[str, str], name: str, operator: str, value: Constant
) -> Iterator[str]:
    kind = kinds[name]
    given = "flag" if isinstance(value, bool) else "word" if isinstance(value, str) else "number"
    if given != kind.removesuffix("s"):
        wanted = {"flag": "true or false", "number": "a number"}.get(kind, "a word")
        yield f'"{name}" is compared with {value!r}. Compare it with {wanted}.'
    elif kind != "number" and operator not in ("=", "!="):
        yield f'"{name}" has no order. Compare it with = or !=.'
    elif name.removeprefix("tested_") == "bac" and value not in range(95):
        yield f"BAC is in whole hundredths, 0 to 94, not {value}. Write .08 as 8."
    elif given == "word":
        each = f"unnest({identifier(name)})" if kind == "words" else identifier(name)
        found = sorted(word for (word,) in people.select(each).distinct().fetchall() if word)
        if value not in found:
            yield f'Nobody has the {name} "{value}". Values found: {quoted(found)}.'


def _with_categories(formula: Formula, kinds: dict[str, str]) -> Formula:
    def marked(factor: Factor) -> Factor:
        is_word = kinds[factor.column] == "word" and not factor.tests
        return replace(factor, is_category=factor.is_category or is_word)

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
