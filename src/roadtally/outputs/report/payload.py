"""A figure as the browser gets it."""

import base64
import gzip
import json
from typing import Any

import pandas as pd

from roadtally.outputs.report.figure import Figure, Format
from roadtally.outputs.report.marking import marked_chart, marked_rows
from roadtally.outputs.report.places import NATION, states_in_words
from roadtally.outputs.report.wording import half_up


def for_browser(figure: Figure, source: str) -> dict[str, Any]:
    # Cards and sentences were marked when they were put into words.
    rows = marked_rows(figure.rows) if figure.kind == "table" else figure.rows
    if "states" in rows:
        several = [one for one in rows["states"].dropna().unique() if "," in one and one != NATION]
        rows = rows.assign(
            covers=rows["states"].map({one: states_in_words(one) for one in several})
        )
    formats = {name: kind for name, (_, kind) in figure.columns.items()}
    return {
        "title": figure.title,
        "kind": figure.kind,
        "source": source,
        "hasNation": figure.has_nation,
        "columns": [[name, *shown] for name, shown in figure.columns.items()],
        "spec": None if figure.chart is None else marked_chart(figure.chart),
        "data": {name: _column(values, formats.get(name)) for name, values in rows.items()},
    }


def packed(content: object) -> str:
    text = json.dumps(content, separators=(",", ":"), allow_nan=False)
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _column(values: pd.Series, kind: Format | None) -> dict[str, list[Any]]:
    """Positions in a list of its distinct values. Figures are rounded here, once, as shown."""
    if not pd.api.types.is_float_dtype(values):
        codes, distinct = pd.factorize(values)
        return {"codes": codes.tolist(), "values": distinct.tolist()}
    values = values.where(values.abs() < float("inf"))
    if kind == "percent":
        values = half_up(100 * values, 1) / 100
    elif kind == "number":
        values = values.where(values.abs() < 0.001, half_up(values, 3))
    codes, distinct = pd.factorize(half_up(values) if kind == "count" else values)
    short = [round(one) if abs(one) >= 1e6 else float(f"{one:.7g}") for one in distinct]
    return {"codes": codes.tolist(), "values": short}
