"""Raking, by Newton's method on its dual (Deville, Sarndal and Sautory 1993).

The weights are those that iterative proportional fitting converges to, w exp(X l). Newton's method
reaches them in a handful of steps, also where overlapping margins need hundreds of sweeps.
"""

from dataclasses import dataclass

import numpy as np

from roadtally.kernels.arrays import Floats
from roadtally.kernels.travel.margins import Margins

TOLERANCE = 1e-10
_MOST_STEPS, _MOST_HALVINGS = 100, 20
_LONGEST_STEP = 2.0
# Factors that grow past this show that only weights of zero, if any, could meet the targets.
_LARGEST_LOG_FACTOR = 18.0
# Keeps the system solvable though margins overlap, and though a whole category is capped.
_RIDGE, _CAPPED_SLOPE = 1e-10, 1e-4


@dataclass(frozen=True)
class Raked:
    weights: Floats
    misses: list[float]
    """The largest relative miss of any target: at the start, and after each step."""
    has_converged: bool
    uncapped: Floats | None = None
    """What the weights would be without their caps."""


@dataclass(frozen=True)
class _Point:
    log_factors: Floats
    uncapped: Floats
    weights: Floats
    gaps: Floats
    miss: float
    dual: float


def rake(
    start: Floats,
    margins: Margins,
    targets: Floats | None = None,
    caps: Floats | None = None,
    tolerance: float = TOLERANCE,
) -> Raked:
    """Weights that meet the targets (the margins' own unless given), none above its cap.

    With caps the result is min(cap, w exp(X l)): where trimming and raking in turn settle, when a
    trimmed weight is free to leave its cap again.
    """
    goal = margins.targets if targets is None else targets
    if caps is None:
        start = start * (goal[: len(margins.margins[0].targets)].sum() / start.sum())

    def at(log_factors: Floats) -> _Point:
        uncapped = margins.scaled(start, log_factors) if log_factors.any() else start
        weights = uncapped if caps is None else np.minimum(uncapped, caps)
        gaps = goal - margins.totals(weights)
        dual = weights.sum() - goal @ log_factors
        if caps is not None:
            over = uncapped > caps
            dual += caps[over] @ np.log(uncapped[over] / caps[over])
        return _Point(log_factors, uncapped, weights, gaps, np.abs(gaps / goal).max(), dual)

    point = at(np.zeros(len(goal)))
    misses = [float(point.miss)]
    while point.miss > tolerance and len(misses) <= _MOST_STEPS:
        step = _newton_step(margins, point, goal, caps)
        trials = (at(point.log_factors + step / 2**halved) for halved in range(_MOST_HALVINGS))
        # Near the end the dual changes by less than its rounding error, but the miss still falls.
        better = next((t for t in trials if t.dual < point.dual or t.miss < point.miss / 2), None)
        if better is None or np.ptp(better.log_factors) > _LARGEST_LOG_FACTOR:
            break
        point = better
        misses.append(float(point.miss))
    return Raked(point.weights, misses, bool(point.miss <= tolerance), point.uncapped)


def _newton_step(margins: Margins, point: _Point, goal: Floats, caps: Floats | None) -> Floats:
    slopes = point.weights
    if caps is not None:
        slopes = np.where(point.uncapped > caps, _CAPPED_SLOPE * slopes, slopes)
    step = margins.solve(slopes, _RIDGE * goal, point.gaps)
    return step / max(1.0, np.abs(step).max() / _LONGEST_STEP)
