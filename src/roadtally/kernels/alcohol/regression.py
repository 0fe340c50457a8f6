"""One regression, fitted to each imputation. Equal records come as one row with a count."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import qr
from scipy.optimize import linprog

from roadtally.errors import quoted
from roadtally.kernels.alcohol.clustering import membership
from roadtally.kernels.alcohol.formula import (
    EXPOSURE,
    LAW_YEAR,
    STATE,
    TREATED,
    YEAR,
    Factor,
    Formula,
    Term,
)
from roadtally.kernels.alcohol.inference import Error, Fit, Unfittable, errors_of
from roadtally.kernels.alcohol.laws import Panel, error_of_mean, law_effects
from roadtally.kernels.arrays import Floats, Ints
from roadtally.parallel import importing

MAX_COEFFICIENTS = 500
# Numbers, or the words of a category.
Values = Mapping[Factor, NDArray]


@dataclass(frozen=True)
class Column:
    """A column of the design matrix."""

    term: str
    reference_levels: tuple[str, ...]
    values: Floats


@dataclass(frozen=True)
class Coefficient:
    term: str
    reference_level: str | None
    estimate: float
    error: Error
    n: int
    imputation: int | None = None
    term_no: int = 0
    # Of a law's effect.
    years_since: int | None = None
    treated_states: int | None = None
    observed: float | None = None
    predicted: float | None = None

    def as_row(self) -> dict[str, Any]:
        return {name: one for name, one in vars(self).items() if name != "error"} | vars(self.error)


@dataclass(frozen=True)
class Clusters:
    is_by_state: bool
    of_people: NDArray
    """For each record, an array with the cluster of each of its people."""


def fit_imputations(
    formula: Formula,
    family: str,
    values: Values,
    imputation: Ints,
    counts: Ints,
    clusters: Clusters | None = None,
    by_year: bool = True,
) -> Iterator[Coefficient]:
    """Each imputation's coefficients. A law's effects are pooled already, and have no imputation.

    `by_year` adds the terms of the years before and since the law.
    """
    levels = {one: np.unique(words) for one, words in values.items() if one.is_category}
    fits, laws = {}, []
    for number in np.unique(imputation):
        rows = imputation == number
        own = {factor: column[rows] for factor, column in values.items()}
        members = clusters and replace(clusters, of_people=clusters.of_people[rows])
        fits[int(number)], panel = _coefficients(
            formula, family, own, levels, counts[rows], members
        )
        laws += [law_effects(panel, by_year)] if panel else []
    for term_no, found in enumerate(zip(*fits.values(), strict=True)):
        # Estimated degrees of freedom vary by imputation, and pooling takes one number.
        df = float(np.mean([one.error.complete_df for one in found]))
        for number, one in zip(fits, found, strict=True):
            error = replace(one.error, complete_df=df)
            yield replace(one, imputation=number, term_no=term_no, error=error)
    # A year's effect may be infinite in one imputation. It then has no term.
    terms = [term for term in laws[0] if all(term in law for law in laws)] if laws else []
    for number, term in enumerate(terms, term_no + 1):
        effects = [law[term] for law in laws]
        estimate, observed, predicted = np.mean(
            [(one.estimate, one.observed, one.predicted) for one in effects], axis=0
        )
        yield Coefficient(
            term,
            None,
            estimate,
            error_of_mean(effects),
            int(counts[rows].sum()) if term == TREATED.label else effects[0].n,
            None,
            number,
            effects[0].years_since,
            effects[0].treated_states,
            observed,
            predicted,
        )


def _coefficients(
    formula: Formula,
    family: str,
    values: Values,
    levels: Values,
    counts: Ints,
    clusters: Clusters | None,
) -> tuple[list[Coefficient], Panel | None]:
    """One imputation's. With a law, all other terms are fitted to the untreated alone."""
    terms = [term for term in formula.terms if term != (TREATED,)]
    columns = _design(terms, values, levels, len(counts))
    matrix = np.column_stack([column.values for column in columns])
    outcome, distribution = values[formula.outcome].astype(float), _family(family)
    offset = np.log(values[EXPOSURE]) if EXPOSURE in values else np.zeros(len(counts))
    used = ~values.get(TREATED, np.zeros(len(counts), bool))
    names = [column.term for column in columns]
    fit = _fit(matrix[used], outcome[used], counts[used], offset[used], names, family)
    members = clusters and membership(np.concatenate(clusters.of_people[used]), counts[used])
    errors = errors_of(fit, members, bool(clusters and clusters.is_by_state))
    found = [
        Coefficient(
            one.term, ":".join(one.reference_levels) or None, estimate, error, int(fit.counts.sum())
        )
        for one, estimate, error in zip(columns, fit.estimates, errors, strict=True)
    ]
    if TREATED not in values:
        return found, None
    state, year = (np.searchsorted(levels[one], values[one]) for one in (STATE, YEAR))
    is_started = values[LAW_YEAR] <= values[YEAR].max()
    return found, Panel(
        distribution,
        matrix @ np.linalg.cholesky(fit.inverse_information),
        matrix @ fit.estimates + offset,
        outcome,
        counts,
        state,
        year,
        np.where(is_started, values[YEAR] - values[LAW_YEAR], np.nan),
    )


def _family(name: str) -> Any:
    with importing:
        from statsmodels.genmod.families import Binomial, Gaussian, Poisson

    return {"linear": Gaussian, "logistic": Binomial, "poisson": Poisson}[name]()


def _design(terms: Sequence[Term], values: Values, levels: Values, rows: int) -> list[Column]:
    width = sum(
        prod(len(levels[one]) - 1 if one.is_category else 1 for one in term) for term in terms
    )
    if width > MAX_COEFFICIENTS:
        raise Unfittable(f"it has {width} coefficients, and the limit is {MAX_COEFFICIENTS}")
    columns = [Column("intercept", (), np.ones(rows))]
    for term in terms:
        for parts in product(*(_columns(one, values[one], levels.get(one)) for one in term)):
            columns.append(
                Column(
                    ":".join(part.term for part in parts),
                    tuple(level for part in parts for level in part.reference_levels),
                    np.prod([part.values for part in parts], axis=0),
                )
            )
    return columns


def _columns(factor: Factor, values: NDArray, levels: NDArray | None) -> list[Column]:
    """A number as it is; a category as one indicator for each level but the first."""
    if levels is None:
        return [Column(factor.label, (), values.astype(float))]
    return [
        Column(f"{factor.label}={level}", (str(levels[0]),), (values == level).astype(float))
        for level in levels[1:]
    ]


def _fit(
    matrix: Floats, outcome: Floats, counts: Ints, offset: Floats, names: list[str], family: str
) -> Fit:
    with importing:
        from statsmodels.genmod.generalized_linear_model import GLM

    if counts.sum() <= len(names):
        records = "states' years" if family == "poisson" else "people"
        raise Unfittable(f"it has {len(names)} coefficients and only {counts.sum()} {records}")
    if np.ptp(outcome) == 0:
        raise Unfittable("everyone has the same outcome")
    scales = np.maximum(np.abs(matrix).max(axis=0), np.finfo(float).tiny)
    scaled, distribution = matrix / scales, _family(family)
    _check_rank(scaled, names)
    # statsmodels only warns of separation and of no convergence; both are checked below.
    with warnings.catch_warnings(action="ignore"):
        model = GLM(outcome, scaled, distribution, offset=offset, freq_weights=counts)
        fit = model.fit(tol=1e-9, rtol=1e-13)
    expected, variances = fit.fittedvalues, np.diag(fit.cov_params()) / scales**2
    weights = distribution.variance(expected)
    if family == "logistic" and (not fit.converged or weights.min() < 1e-5):
        _check_separation(scaled, outcome, names)
    if family == "poisson":
        if weights.min() < 1e-5:
            culprit = names[1 + int(np.abs(fit.params[1:]).argmax())]
            raise Unfittable(f'one side of the term "{culprit}" has no fatality')
        # Counts vary more than Poisson's law says.
        variances = variances * max(fit.pearson_chi2 / fit.df_resid, 1)
    if not fit.converged:
        raise Unfittable("the fit does not converge")
    inverse_information = fit.normalized_cov_params / np.outer(scales, scales)
    return Fit(
        fit.params / scales,
        variances,
        inverse_information,
        counts,
        matrix @ inverse_information,
        outcome - expected,
        weights,
    )


def _check_rank(matrix: Floats, names: list[str]) -> None:
    # With no pivoting, a small diagonal marks a column that the earlier ones make up.
    padded = np.vstack([matrix, np.zeros((len(names), len(names)))])
    is_redundant = np.abs(np.diag(qr(padded, mode="r")[0])) < 1e-8
    if is_redundant.any():
        first = names[int(is_redundant.argmax())]
        raise Unfittable(f'the term "{first}" is constant or repeats other terms')


def _check_separation(matrix: Floats, outcome: Floats, names: list[str]) -> None:
    """Look for a direction in which the likelihood rises forever (Konis 2007)."""
    signed = matrix * (2 * outcome - 1)[:, None]
    best = linprog(-signed.sum(axis=0), -signed, np.zeros(len(signed)), bounds=(-1, 1))
    if best.success and best.fun < -1e-6:
        terms = [name for name, step in zip(names, best.x, strict=True) if abs(step) > 1e-6]
        culprits = [name for name in terms if name != "intercept"]
        raise Unfittable(
            f"there is separation: {quoted(culprits)} predicts some people's outcome perfectly"
        )
