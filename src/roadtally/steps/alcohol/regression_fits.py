"""Every regression in the settings, for every year and method, with notes on what was left out."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from itertools import product
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.errors import InputError
from roadtally.kernels.alcohol.regression import Unfittable, fit_imputations
from roadtally.settings import Regression, defaults
from roadtally.sql import literal
from roadtally.steps.alcohol.regression_records import (
    LIST_COLUMNS,
    Model,
    checked_model,
    collapsed_records,
)

Row = dict[str, Any]
FITS = pa.schema(
    {"year": pa.int32()}
    | dict.fromkeys(["area", "method", "model", "family", "term", "reference_level"], pa.string())
    | dict.fromkeys(["imputation", "term_no", "n", "complete_df"], pa.int32())
    | dict.fromkeys(["estimate", "variance"], pa.float64())
    | dict.fromkeys(["note", "example"], pa.string())
)


def fit_regressions(regressions: Mapping[str, Regression], people: DuckDBPyRelation) -> pa.Table:
    """Each imputation's coefficients. A row with a `note` says why `n` people have none."""
    shipped = [Regression(**one) for one in defaults()["regressions"].values()]
    fits: list[Row] = []
    notes = _Notes()
    for name, regression in regressions.items() if len(people) else []:
        # Nobody asked for the default, so an input too small for it must still build.
        may_skip = regression in shipped
        try:
            model = checked_model(regression, people)
            rows = _fit_years(name, model, people, notes, may_skip)
            fits += [{"model": name, "family": regression.family, **row} for row in rows]
        except InputError as error:
            if not may_skip:
                raise InputError(f'The regression "{name}": {error}') from None
            note = "The regression is left out: the input lacks the people that it compares."
            notes.add(name, note, len(people), str(error))
    return pa.Table.from_pylist([*fits, *notes.rows.values()], FITS)


@dataclass
class _Notes:
    """One row for each model and note, with its people added up over the years."""

    rows: dict[tuple[str, str], Row] = field(default_factory=dict)

    def add(self, model: str, note: str, people: int, example: str) -> None:
        first = {"model": model, "note": note, "example": example, "n": 0}
        self.rows.setdefault((model, note), first)["n"] += people


def _fit_years(
    name: str, model: Model, everyone: DuckDBPyRelation, notes: _Notes, may_skip: bool
) -> Iterator[Row]:
    selected = everyone.filter(model.selected)
    sizes = f"year, area, count(*), count(*) filter (where not ({model.complete}))"
    years = selected.aggregate(sizes).order("year, area").fetchall()
    if all(size == incomplete for *_, size, incomplete in years):
        raise InputError("nobody meets its where and has every value. Select more people.")
    for year, area, _, incomplete in years:
        if incomplete:
            note = "A person lacks a number that the formula uses, and is left out of the fit."
            notes.add(name, note, incomplete, f"{year} {area}")
    for (year, area, size, _), method in product(years, LIST_COLUMNS):
        people = selected.filter(f"year = {year} and area = {literal(area)}")
        values, imputation, counts = collapsed_records(model, people, method)
        if not len(counts):
            continue
        try:
            fitted = list(
                fit_imputations(model.formula, model.is_logistic, values, imputation, counts)
            )
        except Unfittable as reason:
            problem = f"{year} {area}, method {method}: {reason}"
            if not may_skip:
                remedy = "Drop or merge the term, or leave those people or years out with where."
                raise InputError(f"it cannot be fitted to {problem}. {remedy}") from None
            note = f"The {method} regression is left out of a year that it cannot be fitted to."
            notes.add(name, note, size, problem)
            continue
        for factor, words in values.items():
            if factor.is_category and len(set(words)) == 1:
                note = (
                    f"Everyone has the same {factor.label}, so the {method} fit has no such term."
                )
                notes.add(name, note, size, f"{year} {area}")
        yield from ({"year": year, "area": area, "method": method, **asdict(one)} for one in fitted)
