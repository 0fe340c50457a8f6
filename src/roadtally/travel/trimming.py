"""Trimming within strata (the weighting plan's rule, as FHWA's weights show it)."""

import numpy as np

from roadtally.arrays import Floats, Ints

MILD_IQR_MULTIPLE = 1.5
# Equal weights can differ in their last digits, which must not count as being over a cap.
ROUNDING = 1 + 1e-9


def upper_fences(weights: Floats, strata: Ints, count: int, iqr_multiple: float) -> Floats:
    """For each of `count` strata, Q3 plus a multiple of the interquartile range."""
    ends = np.cumsum(np.bincount(strata, minlength=count))
    fences = np.full(count, np.inf)
    by_stratum = np.split(weights[np.argsort(strata, kind="stable")], ends[:-1])
    for stratum, members in enumerate(by_stratum):
        if len(members):
            # SAS's quartiles; numpy's default does not reproduce FHWA's weights.
            lower, upper = np.quantile(members, [0.25, 0.75], method="averaged_inverted_cdf")
            fences[stratum] = upper + iqr_multiple * (upper - lower)
    return fences


def overfull_strata(weights: Floats, strata: Ints, caps: Floats) -> Ints:
    """The strata whose total would not fit under their caps."""
    return np.flatnonzero(np.bincount(strata, weights) > np.bincount(strata, caps) * ROUNDING)


def trim(weights: Floats, strata: Ints, caps: Floats) -> Floats:
    """Cap the weights, and scale the others so that each stratum keeps its total."""
    totals = np.bincount(strata, weights)
    is_capped = np.zeros(len(weights), bool)
    trimmed = weights
    while (is_over := trimmed > caps * ROUNDING).any():
        is_capped |= is_over
        left = totals - np.bincount(strata, np.where(is_capped, caps, 0))
        free = np.bincount(strata, np.where(is_capped, 0, weights))
        scales = np.divide(left, free, out=np.ones_like(left), where=free > 0)
        trimmed = np.where(is_capped, caps, weights * scales[strata])
    return trimmed
