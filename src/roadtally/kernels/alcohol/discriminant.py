"""NHTSA's 1986 method: linear discriminant analysis of three classes of BAC."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.special import softmax

from roadtally.kernels.arrays import Floats, Ints

# The classes are .00, .01-.09 and .10+.
LIMITS = (1, 10)


def chances_over_limits(covariates: Sequence[NDArray[np.integer]], tested_bac: Floats) -> Floats:
    """Each person's chances of .01+ and of .10+. An untested person's `tested_bac` is NaN."""
    is_tested = ~np.isnan(tested_bac)
    classes = np.digitize(tested_bac[is_tested], LIMITS)
    indicators = sparse.hstack([_indicators(codes) for codes in covariates], format="csr")
    chances = np.zeros((len(tested_bac), len(LIMITS) + 1))
    chances[is_tested, classes] = 1
    chances[np.ix_(~is_tested, np.unique(classes))] = _posterior(
        indicators[is_tested], classes, indicators[~is_tested]
    )
    return np.column_stack([1 - chances[:, 0], np.minimum(chances[:, 2], 1 - chances[:, 0])])


def _indicators(codes: NDArray[np.integer]) -> sparse.csr_array:
    starts = np.arange(len(codes) + 1, dtype=np.int32)
    return sparse.csr_array((np.ones(len(codes)), codes.astype(np.int32), starts))


def _posterior(known: sparse.csr_array, classes: Ints, wanted: sparse.csr_array) -> Floats:
    """The chance of each class that occurs, with a pooled covariance and the known as priors."""
    members = _indicators(np.unique(classes, return_inverse=True)[1])
    sizes = members.sum(axis=0)
    means = (members.T @ known).toarray() / sizes[:, None]
    scatter = (known.T @ known).toarray() - (means.T * sizes) @ means
    covariance = scatter / len(classes)
    # A covariate's indicators add to one, so the covariance is singular.
    slopes = np.linalg.pinv(covariance, rtol=1e-10, hermitian=True) @ means.T
    intercepts = np.log(sizes) - np.sum(means.T * slopes, axis=0) / 2
    return softmax(wanted @ slopes + intercepts, axis=1)
