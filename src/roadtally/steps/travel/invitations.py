"""The mail-out of every stratum and month, as a table."""

import calendar

import numpy as np
import pandas as pd
import pyarrow as pa

from roadtally.errors import InputError, raise_together
from roadtally.kernels.travel.mailout import DAY_NAMES, allocate
from roadtally.settings import Settings
from roadtally.steps.tables import table_of

_SCHEMA = pa.schema(
    {
        "stratum": pa.string(),
        "month": pa.int32(),
        "mail_day": pa.string(),
        "invitations": pa.int64(),
        "exact_invitations": pa.float64(),
        "expected_completes": pa.float64(),
    }
)


def plan_mailout(goals: pd.DataFrame, settings: Settings) -> pa.Table:
    """`goals` is int_mailout__goals."""
    rows = []
    problems: dict[tuple[str, bytes], tuple[str, list[int]]] = {}
    # The program is linear, so the same yields give the same plan for any goal, to scale.
    plans = {}
    for (stratum, month), given in goals.groupby(["stratum", "month"], sort=False):
        goal = given["goal"].iloc[0]
        given = given.dropna()
        mail_days, positions = np.unique(given["mail_day"].to_numpy(int), return_inverse=True)
        yields = np.zeros((len(mail_days), 7))
        yields[positions, given["travel_day"].to_numpy(int) - 1] = given["yield"]
        key = yields.tobytes()
        try:
            if key not in plans:
                shares = settings.mailout_day_floor, settings.mailout_weekday_share
                plans[key] = allocate(yields, goal, *shares) / goal
        except InputError as error:
            problems.setdefault((stratum, key), (str(error), []))[1].append(month)
            continue
        for day, exact, rate in zip(mail_days, plans[key] * goal, yields.sum(axis=1), strict=True):
            invitations = int(np.ceil(round(exact, 6)))
            name = DAY_NAMES[day - 1].lower()
            rows.append((stratum, month, name, invitations, exact, invitations * rate))
    raise_together(
        f'yields: no mail-out meets the goal of stratum "{stratum}" in '
        f"{calendar.month_name[months[0]]}"
        + (f" (nor in {len(months) - 1} other months)" if len(months) > 1 else "")
        + f". At best, {reason}. Add a mailing day, or relax the setting."
        for (stratum, _), (reason, months) in problems.items()
    )
    return table_of(rows, _SCHEMA)
