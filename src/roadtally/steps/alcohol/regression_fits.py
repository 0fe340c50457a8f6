"""Every regression in the settings, for every year and method, with notes on what was left out."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.errors import InputError, raise_together
from roadtally.kernels.alcohol.inference import TooFewStates, Unfittable
from roadtally.kernels.alcohol.regression import fit_imputations
from roadtally.settings import Regression, defaults
from roadtally.sql import identifier, literal
from roadtally.states import state_names
from roadtally.steps.alcohol.kept_columns import Kept
from roadtally.steps.alcohol.laws import comparable, law_notes, with_treated
from roadtally.steps.alcohol.rate_records import checked_rates, rate_problems
from roadtally.steps.alcohol.regression_records import (
    SERIES,
    Model,
    checked_model,
    collapsed_records,
)

Row = dict[str, Any]
FITS = pa.schema(
    {"year": pa.int32(), "years": pa.list_(pa.int32()), "state": pa.string()}
    | dict.fromkeys(["has_few_states", "has_other_states"], pa.bool_())
    | dict.fromkeys(["area", "method", "model", "family", "term", "reference_level"], pa.string())
    | dict.fromkeys(["imputation", "term_no", "n", "years_since", "treated_states"], pa.int32())
    | dict.fromkeys(["estimate", "variance", "clustered_variance", "complete_df"], pa.float64())
    | dict.fromkeys(["observed", "predicted"], pa.float64())
    | dict.fromkeys(
        ["inference", "note", "example", "states", "warning", "unmodelled"], pa.string()
    )
)
_GUESSED = "values that look like codes are left out"
_LEFT_OUT = "some states' years are left out (see input_notes)"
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
            raise_together(rate_problems(regression))
            if not regression.exposure:
                checked_model(regression, with_treated(people, regression), kept)
        except InputError as error:
            problems.append(_named(name, error))
    raise_together(problems)


def fit_regressions(
    regressions: Mapping[str, Regression],
    people: DuckDBPyRelation,
    crashes: DuckDBPyRelation,
    years: DuckDBPyRelation,
    kept: Kept,
    modelled: Collection[str],
) -> pa.Table:
    """Each imputation's coefficients. A row with a `note` says why `n` people have none.

    `years` are the states' years, with their exposure. `modelled` are the
    columns that the imputation knows.
    """
    fits: list[Row] = []
    notes = _Notes()
    for name, regression in regressions.items() if len(people) else []:
        may_skip = _is_shipped(regression)
        try:
            raise_together(rate_problems(regression))
            if regression.exposure:
                model, everyone = checked_rates(regression, crashes, years, kept)
            else:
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
    doubted = _note_guesses(name, model, selected, notes)
    left_out = selected.filter(f"not ({model.complete})")
    if regression.exposure:
        note = (
            f"A state's year is left out: it lacks its {regression.exposure}, some months, or a "
            "column of where."
        )
        example, warning = "concat(min(state), ' ', year)", _LEFT_OUT
    else:
        note = "A value that the formula needs is unknown, so the person is left out of the fit."
        example, warning = "concat(year, ' ', area)", None
    gaps = left_out.aggregate(f"year, area, count(*), {example}", "year, area").order("year, area")
    for *_, count, first in gaps.fetchall():
        notes.add(name, note, count, first, warning)
    has_gaps = bool(warning and len(gaps))
    selected = selected.filter(model.complete)
    if regression.treated_from:
        for note, count, example in law_notes(regression, selected):
            notes.add(name, note, count, example, note)
        selected = selected.filter(comparable(selected))
    spans: dict[tuple[str, int | None], dict[int, int]] = {}
    for year, area, size in selected.aggregate("year, area, count(*)").order("all").fetchall():
        spans.setdefault((area, None if regression.across_years else year), {})[year] = size
    for (area, _), span in spans.items():
        people = selected.filter(f"year in {list(span)} and area = {literal(area)}")
        for row in _fit_span(name, regression, model, people, span, area, notes):
            doubts = [_GUESSED] * bool(doubted & span.keys()) + [_LEFT_OUT] * has_gaps
            doubts += [_UNCLUSTERED] * (len(span) > 1 and _needs_state_clusters(row))
            is_ours = outside and row["method"] == "glom"
            yield row | {
                "unmodelled": " and ".join(outside) if is_ours else None,
                "warning": "; ".join([*row["warning"], *doubts]) or None,
            }


def _fit_span(
    name: str,
    regression: Regression,
    model: Model,
    people: DuckDBPyRelation,
    span: dict[int, int],
    area: str,
    notes: _Notes,
) -> Iterator[Row]:
    first, last, size = min(span), max(span), sum(span.values())
    where = f"{first}{f' to {last}' * (last > first)} {area}"
    # A series that some of the years lack would be fitted to other people.
    whole = [one for one in SERIES if len(_years_with(one, people)) == len(span)]
    if len(span) > 1 and not whole:
        raise InputError(
            f"no one method has BACs for all of {where}. Add miper, or select years with where."
        )
    preferred = {one for (one,) in people.select("preferred_method").distinct().fetchall()}
    methods = {"glom": "glom", "nhtsa": "emulated" if "emulated" in preferred else "published"}
    methods = {"glom": "none"} if preferred == {"none"} else methods
    for series, method in ((one, methods[one]) for one in whole if one in methods):
        values, imputation, counts, clusters = collapsed_records(model, people, series)
        try:
            fitted = list(
                fit_imputations(
                    model.formula, regression.family, values, imputation, counts, clusters
                )
            )
        except Unfittable as reason:
            problem = f"{where}, method {method}: {reason}"
            if not _is_shipped(regression):
                remedy = (
                    "Add other states' files, or select with where the years that all states have."
                    if isinstance(reason, TooFewStates)
                    else "Drop or merge the term, or leave those people or years out with where."
                )
                reasons = (note for model_name, note in notes.rows if model_name == name)
                said = " ".join([f"it cannot be fitted to {problem}.", *reasons, remedy])
                raise InputError(said) from None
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
        place |= _states(people, area, model.picks_states)
        place["warning"] = _miles_warnings(people) if regression.exposure else []
        yield from (place | one.as_row() for one in fitted)


def _years_with(series: str, people: DuckDBPyRelation) -> DuckDBPyRelation:
    return people.filter(f"{SERIES[series]} is not null").select("year").distinct()


def _miles_warnings(records: DuckDBPyRelation) -> list[str]:
    return sorted(one for (one,) in records.select("warning").distinct().fetchall() if one)


def _needs_state_clusters(row: Row) -> bool:
    """Whether the term is a state's change over time, whose error is then far too small."""
    words = set(re.findall(r"\w+", row["term"]))
    is_change = bool(words & {"state", "state_name"}) and "year" in words
    return is_change and row["inference"] != "clustered by state"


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


def _states(people: DuckDBPyRelation, area: str, is_picked: bool) -> Row:
    """The states that were fitted. `state` says whose warnings the fit carries."""
    known = people.filter("state != 'unknown'").aggregate("year, list_sort(list(distinct state))")
    by_year = {(area,) if area == "PR" else tuple(states) for _, states in known.fetchall()}
    states = sorted({state for one in by_year for state in one})
    is_national = len(states) == len(state_names()) - 1
    return {
        "states": "50 states and DC" if is_national else ", ".join(states) or "unknown",
        "state": states[0] if is_picked and len(states) == 1 else "all",
        "has_other_states": len(by_year) > 1,
    }
