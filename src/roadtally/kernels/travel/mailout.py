"""The fewest invitations that give a month's completes, spread over the days of the week."""

import calendar

import numpy as np
from scipy.optimize import linprog

from roadtally.errors import InputError
from roadtally.kernels.arrays import Floats

# Travel days run from Sunday, as in the NHTS.
DAY_NAMES = [calendar.day_name[(day - 1) % 7] for day in range(7)]
_IS_WEEKDAY = np.array([0.0, 1, 1, 1, 1, 1, 0])


def allocate(yields: Floats, goal: float, day_floor: float, weekday_share: float) -> Floats:
    """Invitations by mailing day. `yields` has a row for each, and a column per travel day."""
    if not yields.any():
        raise InputError(f"every yield is zero, so all {goal:,.2f} completes are missing")
    # Solved for a goal of 1, so that the solver's tolerance is relative.
    floors = np.full(7, day_floor / 7)
    sums = np.stack([yields @ _IS_WEEKDAY, yields.sum(axis=1)])
    wanted = np.array([weekday_share, 1])
    plan = linprog(np.ones(len(yields)), -yields.T, -floors, sums, wanted, method="highs")
    if not plan.success:
        raise InputError(_nearest_miss(yields, floors, sums, wanted, goal))
    return np.asarray(np.maximum(plan.x, 0) * goal)


def _nearest_miss(yields: Floats, floors: Floats, sums: Floats, wanted: Floats, goal: float) -> str:
    """What the plan with the right total and the least sum of misses still misses."""
    # After the invitations come seven shortfalls of days, and the weekdays' shortfall and excess.
    nearest = linprog(
        np.r_[np.zeros(len(yields)), np.ones(9)],
        -np.hstack([yields.T, np.eye(7, 9)]),
        -floors,
        np.hstack([sums, np.zeros((2, 7)), [[1, -1], [0, 0]]]),
        wanted,
        method="highs",
    )
    weekdays = f"completes on Monday to Friday (mailout_weekday_share, {wanted[0] * goal:,.2f})"
    constraints = [
        *(
            f"completes on {day} (mailout_day_floor, {floors[0] * goal:,.2f}) fall short"
            for day in DAY_NAMES
        ),
        f"{weekdays} fall short",
        f"{weekdays} are over",
    ]
    misses = zip(constraints, nearest.x[len(yields) :], strict=True)
    return "; ".join(f"{name} by {miss * goal:,.3g}" for name, miss in misses if miss > 1e-9)
