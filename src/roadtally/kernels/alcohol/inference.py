"""Which error each coefficient of a fitted regression gets."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from roadtally.kernels.alcohol.clustering import clustered_variances, effective_clusters
from roadtally.kernels.alcohol.placebo import placebo_error
from roadtally.kernels.arrays import Floats, Ints

# With fewer treated states than this, clustered errors are far too small.
FEWEST_TREATED = 10
FEWEST_PLACEBOS = 10
_FEWEST_EFFECTIVE_STATES = 3
# Barnard and Rubin's rule takes a further quarter or more off so few degrees of freedom.
_LEAST_DF = 6


class Unfittable(Exception):
    """These records do not determine the coefficients. The message says why."""


class TooFewStates(Unfittable):
    """A law has too few other states to be judged against."""


@dataclass(frozen=True)
class Fit:
    """One imputation's. Past the first two, arrays have a row for each cell of alike people."""

    estimates: Floats
    variances: Floats
    counts: Ints
    influence: Floats
    """X (X'WX)^-1: what a person's residual adds to each coefficient."""
    residuals: Floats
    weights: Floats
    """W: p (1 - p) in a logistic model, else 1."""


@dataclass(frozen=True)
class Law:
    term_no: int
    states: NDArray
    years: NDArray
    is_treated: NDArray


@dataclass(frozen=True)
class Error:
    variance: float
    complete_df: float
    inference: str = "independent"
    clustered_variance: float | None = None
    has_few_states: bool = False


def errors_of(
    fit: Fit, members: csr_array | None, is_by_state: bool, law: Law | None
) -> list[Error]:
    df = float(fit.counts.sum() - len(fit.estimates))
    errors = [Error(variance, df) for variance in fit.variances]
    if members is not None:
        errors = _clustered(fit, members, is_by_state)
    if law:
        errors[law.term_no] = _of_law(fit, law, errors[law.term_no])
    return errors


def _clustered(fit: Fit, members: csr_array, is_by_state: bool) -> list[Error]:
    clusters = members.shape[0]
    if clusters < 2:
        raise Unfittable("its errors are clustered, but it has only one cluster")
    variances = clustered_variances(fit.influence, fit.residuals, members)
    if not is_by_state:
        return [Error(one, clusters - 1, "clustered by crash", one) for one in variances]
    sizes = effective_clusters(fit.influence, fit.weights, members)
    return [
        Error(
            one,
            min(max(size - 1, _LEAST_DF), clusters - 1),
            "clustered by state",
            one,
            size < _FEWEST_EFFECTIVE_STATES,
        )
        for one, size in zip(variances, sizes, strict=True)
    ]


def _of_law(fit: Fit, law: Law, usual: Error) -> Error:
    _, states = np.unique(law.states, return_inverse=True)
    _, years = np.unique(law.years, return_inverse=True)

    def summed(values: Floats) -> Floats:
        sums = np.zeros((states.max() + 1, years.max() + 1))
        np.add.at(sums, (states, years), values * fit.counts)
        return sums

    sizes = summed(fit.weights)
    is_treated = summed(law.is_treated.astype(float)) > 0
    changes = is_treated.any(axis=1) & ((sizes > 0) & ~is_treated).any(axis=1)
    if changes.sum() >= FEWEST_TREATED and not usual.has_few_states:
        return usual
    is_placebo = np.asarray(~changes & (sizes > 0).all(axis=1))
    if is_placebo.sum() < FEWEST_PLACEBOS:
        raise TooFewStates(
            f"a law in so few states is judged against at least {FEWEST_PLACEBOS} others that have "
            f"people in every year, and there are {is_placebo.sum()}"
        )
    residuals = np.divide(summed(fit.residuals), sizes, out=np.zeros_like(sizes), where=sizes > 0)
    contrasts = summed(fit.influence[:, law.term_no] * fit.weights)
    placebo = placebo_error(contrasts, residuals, sizes, is_placebo)
    return replace(
        usual,
        variance=placebo.variance,
        complete_df=max(placebo.df, _LEAST_DF),
        inference="placebo",
        has_few_states=False,
    )
