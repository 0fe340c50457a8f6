"""The scorecard of the core performance measures."""

import pandas as pd

from roadtally.outputs import scorecard
from roadtally.outputs.report.alcohol.marts import Marts
from roadtally.outputs.report.figure import Figure, Format
from roadtally.outputs.report.wording import half_up

_AFTER_YEARS: dict[str, tuple[str, Format]] = {
    "average_5_years": ("5-year average", "figure"),
    "next_year_projection": ("Next year, projected", "figure"),
    "trend": ("Trend", "text"),
    "target": ("Target", "figure"),
}


def scorecard_figure(marts: Marts) -> Figure:
    rows, years = scorecard.with_years(scorecard.scorecard(marts.connection))
    columns: dict[str, tuple[str, Format]] = {"label": ("Measure", "text")}
    columns |= {year: (year, "figure") for year in years} | _AFTER_YEARS
    for name in (name for name, (_, kind) in columns.items() if kind == "figure"):
        rows[name] = list(map(_printed, rows[name], scorecard.decimals(rows, name)))
    parts = rows[["target", "target_period", "target_status"]].astype("string")
    rows["target"] = parts.target + " in " + parts.target_period + ": " + parts.target_status
    return Figure(
        "safety-measures",
        "Core performance measures: {place}",
        f"The latest five years, whichever is picked. {scorecard.NOTE}",
        rows[[*columns, "is_reliable", "warning", "states"]].assign(
            pick_place=rows["state"].replace("all", "US")
        ),
        columns | {"target": ("Target", "text")},
        is_open=True,
    )


def _printed(value: float, decimals: int) -> str | None:
    return None if pd.isna(value) else f"{half_up(value, decimals):,.{decimals}f}"
