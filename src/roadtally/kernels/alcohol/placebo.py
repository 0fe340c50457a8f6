"""The error of a law's effect, from states that had no such law (Ferman and Pinto 2019).

Arrays have a row for each state and a column for each year.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from roadtally.kernels.arrays import Floats

_REWEIGHTINGS = 20


@dataclass(frozen=True)
class Trial:
    """One imputation's. The effect's error is the sum of `contrasts` times the true residuals."""

    contrasts: Floats
    sizes: Floats
    placebo_sizes: Floats
    residuals: Floats
    """The placebo states' mean residuals."""
    leverages: Floats
    """Their part in each year's effect, which makes their residuals smaller."""


def placebo_error(trials: Sequence[Trial]) -> tuple[float, float]:
    """The variance of the imputations' mean effect, and its degrees of freedom.

    Each state's part of the error is tried on the placebo states. Its variance among them is fitted
    as a constant, for what moves a whole state, plus a multiple of one over the state's size.
    """
    contrasts, sizes, placebo_sizes, residuals, leverages = (
        np.mean(arrays, axis=0)
        for arrays in zip(*(vars(one).values() for one in trials), strict=True)
    )
    inverse_sizes = np.divide(1, sizes, out=np.zeros_like(sizes), where=sizes > 0)
    own_noise = (contrasts**2 * inverse_sizes).sum(axis=1)
    contrasts, own_noise = contrasts[own_noise > 0], own_noise[own_noise > 0, None]
    left = 1 - contrasts**2 @ leverages.T / (contrasts**2).sum(axis=1, keepdims=True)
    squares = (contrasts @ residuals.T) ** 2 / left
    noise = contrasts**2 @ (1 / placebo_sizes).T
    variances, errors = _variances_at_one(squares / own_noise, noise / own_noise)
    # The fits share their placebos, so their errors add up.
    variance, doubt = (float(one @ own_noise[:, 0]) for one in (variances, errors))
    return variance, 2 * (variance / doubt) ** 2


def _variances_at_one(squares: Floats, noise: Floats) -> tuple[Floats, Floats]:
    """Fits A + B noise, with neither negative, to each row of squares of normal values.

    Gives A + B and its standard error. All rows at once is ten times as quick as scipy's nnls.
    """
    fitted = 1 + noise
    for _ in range(_REWEIGHTINGS):
        weights = fitted**-2 / (fitted**-2).sum(axis=1, keepdims=True)
        x, y, xx, xy = (
            (weights * one).sum(axis=1) for one in (noise, squares, noise**2, noise * squares)
        )
        slope = np.clip((xy - x * y) / np.maximum(xx - x * x, 1e-9 * xx), 0, xy / xx)
        constant = np.maximum(y - slope * x, 0)
        # Half steps, since whole ones can swing between two fits.
        fitted = (fitted + constant[:, None] + slope[:, None] * noise) / 2
    weighted = np.dstack([1 / fitted, noise / fitted])
    information = weighted.transpose(0, 2, 1) @ weighted
    return constant + slope, np.sqrt(2 * np.linalg.pinv(information).sum(axis=(1, 2)))
