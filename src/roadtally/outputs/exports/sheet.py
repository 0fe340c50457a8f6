"""One table of the workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd


@dataclass(frozen=True)
class Sheet:
    name: str
    title: str
    rows: pd.DataFrame
    """A column with % in its name holds percentages."""
    note: str = ""
    unreliable: Mapping[str, Sequence[bool]] = field(default_factory=dict)
    """For some columns, which cells to mark with a star."""
    decimals: Mapping[str, int | Sequence[int]] = field(default_factory=dict)
    """For some columns, how many to show: in all rows, or in each."""
    source: str = ""
    widths: Sequence[int] = ()
    """The columns' widths on a portrait page. Without them, a column is as wide as its cells."""
