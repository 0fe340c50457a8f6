"""What the report is made of: sections of figures, each of which is rows and a way to show them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from roadtally.outputs.report.marking import Chart, marked_rows

# A figure is a number that is printed already.
Format = Literal["text", "figure", "count", "percent", "number"]
Columns = Mapping[str, tuple[str, Format]]
# A row of a query, with its columns as attributes.
Row = Any


@dataclass(frozen=True)
class Figure:
    name: str
    title: str
    """{year}, {place} and {band} stand for what the reader picked; other names, for a column."""
    caption: str
    rows: pd.DataFrame
    """The columns pick_year, pick_place, pick_area and pick_band filter them. Each has a `label`
    and the flags that marking.py asks for. A `series` has the colour and shape of its `look`.
    `is_drawn` can keep a row out of the chart, and `is_listed` out of the table."""
    columns: Columns = field(default_factory=dict)
    """The table's columns, each with its heading and format. Tooltips and the CSV have the same."""
    chart: Chart | None = None
    kind: Literal["table", "cards", "sentences"] = "table"
    absent: str = ""
    """Why there are no rows, for what was picked or at all. Without it the figure is hidden."""
    has_nation: bool = False
    """Whether the rows of the place US stand beside a state's."""
    in_brief: bool = False
    is_open: bool = False
    """Whether its table shows without a click."""

    @property
    def bare_title(self) -> str:
        """Without its place and year."""
        return re.sub(r": .*|, \{\w+\}", "", self.title.replace("{band}", "this BAC"))


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    figures: Sequence[Figure]
    source: str = ""


def said(rows: pd.DataFrame, label: str | pd.Series, say: Callable[[Row], str]) -> pd.DataFrame:
    """Each row as a sentence, or as a card's three lines."""
    rows = marked_rows(rows.assign(label=label))
    # DuckDB's threads give the years and places in any order.
    rows = rows.sort_values([name for name in rows if name.startswith("pick_")], kind="stable")
    kept = ["label", "is_reliable", "warning", "states"]
    with_nones = rows.astype(object).where(rows.notna(), None)
    texts = [say(row) for row in with_nones.itertuples()]
    return rows.filter(regex=f"^pick_|^({'|'.join(kept)})$").assign(text=texts)


def words(
    name: str, kind: Literal["cards", "sentences"], *parts: pd.DataFrame, **more: Any
) -> Figure:
    return Figure(name, "", "", pd.concat(parts, ignore_index=True), kind=kind, **more)


def interval_columns(value: str, heading: str, kind: Format) -> dict[str, tuple[str, Format]]:
    return {value: (heading, kind), "low": ("Low", kind), "high": ("High", kind)}
