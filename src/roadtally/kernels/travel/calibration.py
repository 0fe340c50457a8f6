"""Raking within bounds, with soft targets, and of households to their members' margins too.

The weights are clip(d exp(X l), floor, cap), at the l that minimises the dual of the raking
distance (Deville, Sarndal and Sautory 1993). A soft target adds a quadratic penalty on its l.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array, csr_array, hstack

from roadtally.kernels.arrays import Bools, Floats, Ints
from roadtally.kernels.travel.margins import Margin
from roadtally.kernels.travel.raking import TOLERANCE, Raked

NO_BOUNDS = (1e-8, 1e8)
_MOST_STEPS, _MOST_HALVINGS = 100, 50
_RIDGE, _CLIPPED_SLOPE = 1e-11, 1e-6
# The penalty is on squared relative misses: a soft target of average size is missed by this part
# of itself, times its l. Each solution starts the next.
_SOFTNESS = [1e-1, 1e-3]


@dataclass(frozen=True)
class Constraints:
    rows: csr_array
    """X: for each weight, its count in each category."""
    targets: Floats
    labels: list[tuple[str, str]]
    is_soft: Bools


@dataclass(frozen=True)
class _Point:
    log_factors: Floats
    weights: Floats
    is_free: Bools
    gaps: Floats
    miss: float
    dual: float


def member_counts(margins: Sequence[Margin], holders: Ints, count: int) -> csr_array:
    """For each of `count` holders of a weight, how many of its units are in each category."""
    ones = np.ones(len(holders))
    blocks = [coo_array((ones, (holders, one.codes)), (count, len(one.targets))) for one in margins]
    return csr_array(hstack(blocks))


def calibrate(
    design: Floats,
    constraints: Constraints,
    bounds: tuple[float, float] = NO_BOUNDS,
    start: Floats | None = None,
) -> Raked:
    """Weights near `start`, and within the bounds times `design`. Soft targets give way only if
    they must."""
    start = design if start is None else start
    drawn = np.flatnonzero(start > 0)
    limits = bounds[0] * design[drawn], bounds[1] * design[drawn]
    problem = _Problem(start[drawn], constraints.rows[drawn], constraints.targets, *limits)
    log_factors = np.zeros(len(constraints.targets))
    point, misses = problem.solve(log_factors, 0 * log_factors)
    if point.miss > TOLERANCE and constraints.is_soft.any():
        misses, soft = [], constraints.targets * constraints.is_soft
        for softness in _SOFTNESS:
            penalties = softness * soft**2 / soft[constraints.is_soft].mean()
            point, more = problem.solve(log_factors, penalties)
            log_factors, misses = point.log_factors, misses + more
            if point.miss > TOLERANCE:
                break
    weights = np.zeros(len(start))
    weights[drawn] = point.weights
    return Raked(weights, misses, point.miss <= TOLERANCE)


@dataclass(frozen=True)
class _Problem:
    start: Floats
    rows: csr_array
    targets: Floats
    floors: Floats
    caps: Floats

    def solve(self, log_factors: Floats, penalties: Floats) -> tuple[_Point, list[float]]:
        columns = self.rows.T.tocsr()
        lowest, highest = np.log(self.floors / self.start), np.log(self.caps / self.start)

        def at(factors: Floats) -> _Point:
            free = self.rows @ factors
            clipped = np.clip(free, lowest, highest)
            weights = self.start * np.exp(clipped)
            gaps = self.targets - columns @ weights - penalties * factors
            dual = (
                weights @ (1 + free - clipped) + (penalties * factors / 2 - self.targets) @ factors
            )
            miss = float(np.abs(gaps / self.targets).max())
            return _Point(factors, weights, free == clipped, gaps, miss, dual)

        point = at(log_factors)
        misses = [point.miss]
        while point.miss > TOLERANCE and len(misses) <= _MOST_STEPS:
            if self._proves_unmet(np.where(penalties > 0, 0, point.log_factors)):
                break
            slopes = point.weights * np.where(point.is_free, 1, _CLIPPED_SLOPE)
            hessian = self._crossed(slopes)
            hessian += np.diag(penalties + _RIDGE * self.targets)
            step = np.linalg.solve(hessian, point.gaps)
            trials = (at(point.log_factors + step / 2**halved) for halved in range(_MOST_HALVINGS))
            # Near the end the dual changes by less than its rounding error, but the miss falls.
            is_near = point.miss < 1e-5
            better = next(
                (t for t in trials if t.dual < point.dual or (is_near and t.miss < point.miss / 2)),
                None,
            )
            if better is None:
                break
            point = better
            misses.append(point.miss)
        return point, misses

    def _crossed(self, slopes: Floats) -> Floats:
        """X' S X."""
        kinds, distinct = self._kinds
        return np.asarray(((distinct.T * np.bincount(kinds, slopes)).tocsr() @ distinct).toarray())

    @cached_property
    def _kinds(self) -> tuple[Ints, csr_array]:
        """Which distinct row each row is. Few are distinct, and a random sum tells them apart."""
        sums = self.rows @ np.random.default_rng(0).random(len(self.targets))
        _, firsts, kinds = np.unique(sums, return_index=True, return_inverse=True)
        return kinds, self.rows[firsts]

    def _proves_unmet(self, direction: Floats) -> bool:
        """Farkas's lemma: even the best weights within the bounds fall short in this direction."""
        pulls = self.rows @ direction
        best = np.where(pulls > 0, self.caps, self.floors) @ pulls
        return bool(self.targets @ direction - best > 1e-9 * (self.targets @ np.abs(direction)))
