"""One regression, fitted to each imputation. Equal records come as one row with a count."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import product
from math import prod

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import qr
from scipy.optimize import linprog

from roadtally.errors import quoted
from roadtally.kernels.alcohol.clustering import membership
from roadtally.kernels.alcohol.formula import STATE, TREATED, YEAR, Factor, Formula, Term
from roadtally.kernels.alcohol.inference import Fit, Law, Unfittable, errors_of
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
    imputation: int
    term_no: int
    term: str
    reference_level: str | None
    estimate: float
    variance: float
    n: int
    complete_df: float
    inference: str
    clustered_variance: float | None
    has_few_states: bool


@dataclass(frozen=True)
class Clusters:
    is_by_state: bool
    of_people: NDArray
    """For each record, an array with the cluster of each of its people."""


def fit_imputations(
    formula: Formula,
    is_logistic: bool,
    values: Values,
    imputation: Ints,
    counts: Ints,
    clusters: Clusters | None = None,
) -> Iterator[Coefficient]:
    levels = {one: np.unique(words) for one, words in values.items() if one.is_category}
    fits = {}
    for number in np.unique(imputation):
        rows = imputation == number
        own = {factor: column[rows] for factor, column in values.items()}
        columns = _design(formula.terms, own, levels, int(rows.sum()))
        matrix = np.column_stack([column.values for column in columns])
        names = [column.term for column in columns]
        fit = _fit(matrix, own[formula.outcome].astype(float), counts[rows], names, is_logistic)
        members = clusters and membership(np.concatenate(clusters.of_people[rows]), counts[rows])
        law = None
        if TREATED in own:
            law = Law(names.index(TREATED.label), own[STATE], own[YEAR], own[TREATED])
        errors = errors_of(fit, members, bool(clusters and clusters.is_by_state), law)
        fits[int(number)] = fit.estimates, errors, int(fit.counts.sum())
    for term_no, column in enumerate(columns):
        # Estimated degrees of freedom vary by imputation, and pooling takes one number.
        df = float(np.mean([errors[term_no].complete_df for _, errors, _ in fits.values()]))
        reference = ":".join(column.reference_levels) or None
        for number, (estimates, errors, n) in fits.items():
            error = asdict(errors[term_no]) | {"complete_df": df}
            yield Coefficient(
                number, term_no, column.term, reference, estimates[term_no], n=n, **error
            )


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


def _fit(matrix: Floats, outcome: Floats, counts: Ints, names: list[str], is_logistic: bool) -> Fit:
    with importing:
        from statsmodels.genmod.families import Binomial, Gaussian
        from statsmodels.genmod.generalized_linear_model import GLM

    if counts.sum() <= len(names):
        raise Unfittable(f"it has {len(names)} coefficients and only {counts.sum()} people")
    if np.ptp(outcome) == 0:
        raise Unfittable("everyone has the same outcome")
    scales = np.maximum(np.abs(matrix).max(axis=0), np.finfo(float).tiny)
    scaled = matrix / scales
    _check_rank(scaled, names)
    # statsmodels only warns of separation and of no convergence; both are checked below.
    with warnings.catch_warnings(action="ignore"):
        family = Binomial() if is_logistic else Gaussian()
        fit = GLM(outcome, scaled, family, freq_weights=counts).fit(tol=1e-9, rtol=1e-13)
    if is_logistic and (not fit.converged or np.abs(fit.fittedvalues - 0.5).max() > 0.5 - 1e-5):
        _check_separation(scaled, outcome, names)
    if not fit.converged:
        raise Unfittable("the fit does not converge")
    expected = fit.fittedvalues
    return Fit(
        fit.params / scales,
        np.diag(fit.cov_params()) / scales**2,
        counts,
        scaled @ fit.normalized_cov_params / scales,
        outcome - expected,
        family.variance(expected),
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
