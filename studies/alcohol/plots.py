"""The study's plots, from its results by category."""

from pathlib import Path

import altair as alt
import pandas as pd

TITLES = {
    "hidden actual": "Hidden results: imputation_low to imputation_high",
    "simulated process": "Simulated years: low to high",
}
SIZES = [1, 10, 100, 1000, 10_000, 100_000]
COLOURS = alt.Scale(domain=["roadtally", "complete_cases"], range=["#1f5fa8", "#d9822b"])


def save_plots(by_category: pd.DataFrame, out: Path) -> None:
    rows = by_category.query("task in @TITLES and band in ['.01+', '.08+']")
    rows = rows.assign(task=rows["task"].map(TITLES))
    plots = {
        "coverage": ("Coverage of 95% intervals, percent", 95),
        "bias": ("Bias, percentage points", 0),
    }
    for column, (title, goal) in plots.items():
        _by_size(rows, column, title, goal).save(out / f"alcohol_{column}.png")


def _by_size(rows: pd.DataFrame, column: str, title: str, goal: float) -> alt.FacetChart:
    """A point for each category and band."""
    points = (
        alt.Chart()
        .mark_point(size=22, filled=True, opacity=0.7)
        .encode(
            alt.X("total:Q", title="People counted").scale(type="log").axis(values=SIZES),
            alt.Y(f"{column}:Q", title=title),
            alt.Color("method:N", title=None).scale(COLOURS).legend(orient="bottom"),
            alt.Shape("band:N", title=None).legend(orient="bottom"),
        )
    )
    line = alt.Chart().mark_rule(color="#444").encode(y=alt.datum(goal))
    layers = alt.layer(line, points, data=rows).properties(width=340, height=230)
    return layers.facet(column=alt.Column("task:N", title=None))
