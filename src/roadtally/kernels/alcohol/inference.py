"""Which error each coefficient of a fitted regression gets."""

from dataclasses import dataclass

from scipy.sparse import csr_array

from roadtally.kernels.alcohol.clustering import clustered_variances, effective_clusters
from roadtally.kernels.arrays import Floats, Ints

_FEWEST_EFFECTIVE_STATES = 3
# Barnard and Rubin's rule takes a further quarter or more off so few degrees of freedom.
LEAST_DF = 6


class Unfittable(Exception):
    """These records do not determine the coefficients. The message says why."""


class TooFewStates(Unfittable):
    """A law has too few other states to be judged against."""


@dataclass(frozen=True)
class Fit:
    """One imputation's. From `counts` on, arrays have a row for each cell of alike people."""

    estimates: Floats
    variances: Floats
    inverse_information: Floats
    """(X'WX)^-1."""
    counts: Ints
    influence: Floats
    """X (X'WX)^-1: what a person's residual adds to each coefficient."""
    residuals: Floats
    weights: Floats
    """W: p (1 - p) in a logistic model, the expected count in a Poisson one, else 1."""


@dataclass(frozen=True)
class Error:
    variance: float
    complete_df: float
    inference: str = "independent"
    clustered_variance: float | None = None
    has_few_states: bool = False


def errors_of(fit: Fit, members: csr_array | None, is_by_state: bool) -> list[Error]:
    if members is None:
        return [Error(one, float(fit.counts.sum() - len(fit.estimates))) for one in fit.variances]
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
            min(max(size - 1, LEAST_DF), clusters - 1),
            "clustered by state",
            one,
            size < _FEWEST_EFFECTIVE_STATES,
        )
        for one, size in zip(variances, sizes, strict=True)
    ]
