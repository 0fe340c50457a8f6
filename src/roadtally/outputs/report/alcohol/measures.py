"""The scorecard of the core performance measures."""

from roadtally.outputs import scorecard
from roadtally.outputs.report.alcohol.marts import Marts
from roadtally.outputs.report.figure import Figure, Format

_AFTER_YEARS: dict[str, tuple[str, Format]] = {
    "average_5_years": ("5-year average", "figure"),
    "next_year_projection": ("Next year, projected", "figure"),
    "trend": ("Trend", "text"),
    "targets": ("Targets", "text"),
}


def scorecard_figure(marts: Marts) -> Figure:
    rows, years = scorecard.with_years(scorecard.scorecard(marts.connection))
    columns: dict[str, tuple[str, Format]] = {"label": ("Measure", "text")}
    columns |= {year: (year, "figure") for year in years} | _AFTER_YEARS
    for name in (name for name, (_, kind) in columns.items() if kind == "figure"):
        rows[name] = list(map(scorecard.printed, rows[name], scorecard.decimals(rows, name)))
    return Figure(
        "safety-measures",
        "Core performance measures: {place}",
        f"The latest five years, whichever is picked. {scorecard.NOTE}",
        rows[[*columns, "is_reliable", "warning", "states"]].assign(
            pick_place=rows["state"].replace("all", "US")
        ),
        columns,
        is_open=True,
    )
