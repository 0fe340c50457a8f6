"""Every regression in the settings, for every year and method, with notes on what was left out."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from itertools import product
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.errors import InputError, raise_together
from roadtally.kernels.alcohol.inference import TooFewStates, Unfittable
from roadtally.kernels.alcohol.regression import Coefficient, fit_imputations
from roadtally.settings import Regression, defaults
from roadtally.sql import identifier, literal
from roadtally.steps.alcohol.kept_columns import Kept
from roadtally.steps.alcohol.laws import idle_states, with_treated
from roadtally.steps.alcohol.regression_records import (
    LIST_COLUMNS,
    Model,
    checked_model,
    collapsed_records,
)

Row = dict[str, Any]
FITS = pa.schema(
    {"year": pa.int32(), "years": pa.list_(pa.int32()), "has_few_states": pa.bool_()}
    | dict.fromkeys(["area", "method", "model", "family", "term", "reference_level"], pa.string())
    | dict.fromkeys(["imputation", "term_no", "n"], pa.int32())
    | dict.fromkeys(["estimate", "variance", "clustered_variance", "complete_df"], pa.float64())
    | dict.fromkeys(
        ["inference", "note", "example", "states", "warning", "unmodelled"], pa.string()
    )
)
_GUESSED = "values that look like codes are left out"
_UNCLUSTERED = "a state's years are not independent: set cluster to state"


def check_regressions(
    regressions: Mapping[str, Regression], people: DuckDBPyRelation, kept: Kept
) -> None:
    """Raise what can be known to be wrong before anyone has a BAC, from int_alcohol__people."""
    own = {name: one for name, one in regressions.items() if not _can_wait(one)}
    people = people.filter("has_bac").select(
        "* exclude (has_bac, is_imputed, circumstances)"
        " replace (string_split(prior_record, '+') as prior_record)"
    )
    problems = []
    for name, regression in own.items() if own and len(people) else []:
        try:
            checked_model(regression, with_treated(people, regression), kept)
        except InputError as error:
            problems.append(_named(name, error))
    raise_together(problems)


def fit_regressions(
    regressions: Mapping[str, Regression],
    people: DuckDBPyRelation,
    kept: Kept,
    modelled: Collection[str],
) -> pa.Table:
    """Each imputation's coefficients. A row with a `note` says why `n` people have none.

    `modelled` are the columns that the imputation knows.
    """
    fits: list[Row] = []
    notes = _Notes()
    for name, regression in regressions.items() if len(people) else []:
        may_skip = _is_shipped(regression)
        try:
            everyone = with_treated(people, regression)
            model = checked_model(regression, everyone, kept)
            outside = _note_unmodelled(name, model, modelled, notes)
            rows = _fit_years(name, regression, model, everyone, outside, notes)
            fits += [{"model": name, "family": regression.family, **row} for row in rows]
        except InputError as error:
            if not may_skip:
                raise InputError(_named(name, error)) from None
            note = "The regression is left out: the input lacks the people that it compares."
            notes.add(name, note, len(people), str(error))
    return pa.Table.from_pylist([*fits, *notes.rows.values()], FITS)


def _can_wait(regression: Regression) -> bool:
    """Counties are named only after the imputation, so a regression on them is checked then."""
    return (
        _is_shipped(regression)
        or "county_name" in f"{regression.formula} {regression.where}".lower()
    )


def _is_shipped(regression: Regression) -> bool:
    """Nobody asked for the default, so an input too small for it must still build."""
    return regression in [Regression(**one) for one in defaults()["regressions"].values()]


def _named(name: str, error: InputError) -> str:
    return f'The regression "{name}": {error}'


@dataclass
class _Notes:
    """One row for each model and note, with its people added up over the years."""

    rows: dict[tuple[str, str], Row] = field(default_factory=dict)

    def add(
        self, model: str, note: str, people: int, example: str, warning: str | None = None
    ) -> None:
        first = {"model": model, "note": note, "example": example, "warning": warning, "n": 0}
        self.rows.setdefault((model, note), first)["n"] += people


def _fit_years(
    name: str,
    regression: Regression,
    model: Model,
    everyone: DuckDBPyRelation,
    outside: list[str],
    notes: _Notes,
) -> Iterator[Row]:
    selected = everyone.filter(model.selected)
    sizes = f"year, area, count(*), count(*) filter (where not ({model.complete}))"
    years = selected.aggregate(sizes).order("year, area").fetchall()
    doubted = _note_guesses(name, model, selected, notes)
    for year, area, _, incomplete in years:
        if incomplete:
            note = (
                "A value that the formula needs is unknown, so the person is left out of the fit."
            )
            notes.add(name, note, incomplete, f"{year} {area}")
    for state in idle_states(regression, selected) if regression.treated_from else []:
        note = f"The law of {state} does not start within the years, so it adds nothing to treated."
        notes.add(name, note, 1, str(regression.treated_from[state]), note)
    spans: dict[tuple[str, int | None], dict[int, int]] = {}
    for year, area, size, _ in years:
        spans.setdefault((area, None if regression.across_years else year), {})[year] = size
    for ((area, _), span), method in product(spans.items(), LIST_COLUMNS):
        first, last, size = min(span), max(span), sum(span.values())
        where = f"{first}{f' to {last}' * (last > first)} {area}"
        people = selected.filter(f"year between {first} and {last} and area = {literal(area)}")
        # A method that some of the years lack would be fitted to other people.
        if len(span) > 1 and len(span) > len(_years_with(method, people)):
            continue
        values, imputation, counts, clusters = collapsed_records(model, people, method)
        if not len(counts):
            continue
        try:
            fitted = list(
                fit_imputations(
                    model.formula, model.is_logistic, values, imputation, counts, clusters
                )
            )
        except Unfittable as reason:
            problem = f"{where}, method {method}: {reason}"
            if not _is_shipped(regression):
                remedy = (
                    "Add other states' files, or select more people."
                    if isinstance(reason, TooFewStates)
                    else "Drop or merge the term, or leave those people or years out with where."
                )
                raise InputError(f"it cannot be fitted to {problem}. {remedy}") from None
            note = f"The {method} regression is left out of a year that it cannot be fitted to."
            notes.add(name, note, size, problem)
            continue
        for factor, words in values.items():
            if factor.is_category and len(set(words)) == 1:
                note = (
                    f"Everyone has the same {factor.label}, so the {method} fit has no such term."
                )
                notes.add(name, note, size, where)
        place = {"year": last, "years": list(span), "area": area, "method": method}
        place["states"] = _states(people) if model.picks_states else None
        place["unmodelled"] = " and ".join(outside) if outside and method == "glom" else None
        for one in fitted:
            doubts = [_GUESSED] * bool(doubted & span.keys())
            doubts += [_UNCLUSTERED] * (len(span) > 1 and _needs_state_clusters(one))
            yield place | {"warning": "; ".join(doubts) or None} | asdict(one)


def _years_with(method: str, people: DuckDBPyRelation) -> DuckDBPyRelation:
    return people.filter(f"{LIST_COLUMNS[method]} is not null").select("year").distinct()


def _needs_state_clusters(one: Coefficient) -> bool:
    """Whether the term is a state's change over time, whose error is then far too small."""
    words = set(re.findall(r"\w+", one.term))
    is_change = "treated" in words or bool(words & {"state", "state_name"} and "year" in words)
    return is_change and one.inference not in ("clustered by state", "placebo")


def _note_unmodelled(
    name: str, model: Model, modelled: Collection[str], notes: _Notes
) -> list[str]:
    columns = {factor.column for factor in model.formula.factors}
    outside = sorted(columns.difference(modelled)) if "bac" in columns else []
    if outside:
        note = (
            f"Roadtally's imputation does not know {' and '.join(outside)}, so it pulls their "
            "relation to the BAC toward zero. The setting imputation_covariates adds a column."
        )
        notes.add(name, note, 1, outside[0])
    return outside


def _note_guesses(name: str, model: Model, people: DuckDBPyRelation, notes: _Notes) -> set[int]:
    """Count the people whose value only looks like a code, and give their years."""
    years = set()
    for column, codes in model.guessed_codes.items():
        for year, code in codes:
            if count := len(people.filter(f"year = {year} and {identifier(column)} = {code}")):
                note = (
                    f"The {column} {code} looks like a FARS code for unknown, so its people are "
                    "left out of the fit. If it is a number, add the column's range to the seed "
                    f"fars_numbers; to keep it as a level, write category({column})."
                )
                notes.add(name, note, count, str(year), _GUESSED)
                years.add(year)
    return years


def _states(people: DuckDBPyRelation) -> str:
    return ", ".join(sorted(state for (state,) in people.select("state").distinct().fetchall()))
