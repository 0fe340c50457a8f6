"""The one rule for figures that are unreliable or flagged. Every row and chart passes through it.

| A figure that | is |
|---|---|
| is unreliable | hollow in a chart and starred elsewhere, and a share has Wilson's limits |
| has a warning | under that warning; where others have none, it has a dagger |

browser/notes.js writes the stars, daggers and notes from the columns that are made here.
"""

import re
from typing import Any

import pandas as pd

from roadtally.outputs.results import Connection
from roadtally.sql import literal

# Altair has a class for each way of combining charts.
Chart = Any
Spec = dict[str, Any]

# For rows that are no estimates, such as a count of weights.
UNFLAGGED = "true as is_reliable, null::varchar as warning"
# Names that only whoever ran the build knows, and what a reader gets in their place.
_PLAINLY = {
    r": [^:;]*reference_years[^;]*": "",
    "annual_days": "the period that they should",
    "miper": "the file of NHTSA's imputations",
    "_": " ",
}
_SHAPES = {"point", "bar", "rect"}
_PLACING = ["x", "y", "yOffset"]


def warning_without(connection: Connection, *codes: str) -> str:
    """SQL for a row's warning, less the parts that are about a column that is not shown."""
    labels = dict(connection.sql("select code, label from seeds.warnings").fetchall())
    patterns = (re.sub(r"\{\w+\}", "%", labels[code]) for code in codes)
    is_kept = " and ".join(f"part not like {literal(pattern)}" for pattern in patterns)
    kept = f"list_filter(string_split(warning, '; '), lambda part: {is_kept})"
    return f"nullif(array_to_string({kept}, '; '), '')"


def marked_rows(rows: pd.DataFrame) -> pd.DataFrame:
    needed = {"label", "is_reliable", "warning"}
    if {"share", "low"} <= set(rows):
        needed |= {"wilson_low", "wilson_high"}
    if lacking := needed - set(rows):
        raise ValueError(f"A figure's rows need the columns {', '.join(sorted(lacking))}.")
    warning = rows["warning"].astype("string")
    is_reliable = rows["is_reliable"].astype("boolean").fillna(False).astype(bool)
    for theirs, ours in _PLAINLY.items():
        warning = warning.str.replace(theirs, ours, regex=True)
    rows = rows.assign(is_reliable=is_reliable, warning=warning)
    for side in ("low", "high"):
        if f"wilson_{side}" in rows:
            rows[side] = rows[side].where(is_reliable, rows.pop(f"wilson_{side}"))
    return rows


def marked_chart(chart: Chart) -> Spec:
    """Its dots, bars and tiles show the rows' flags. Lines and bands cannot, so it needs some."""
    spec = chart.to_dict(validate=False)
    layers = _layers(spec)
    shapes = [one for one in layers if one["mark"]["type"] in _SHAPES]
    if not shapes or any(one["mark"].get("point") for one in layers):
        raise ValueError("A chart must draw its figures with mark_point, mark_bar or mark_rect.")
    others = [one for one in layers if one["mark"]["type"] not in {*_SHAPES, "text"}]
    texts = [one for one in layers if one["mark"]["type"] == "text"]
    drawn = [*others, *map(_hollow_if_unreliable, shapes), *texts, *map(_signs, shapes)]
    return {"data": {"name": "rows"}, "layer": drawn, "height": spec.get("height", 220)}


def _layers(spec: Spec) -> list[Spec]:
    if "layer" in spec:
        return [one for layer in spec["layer"] for one in _layers(layer)]
    return [{key: spec[key] for key in ("data", "mark", "encoding", "transform") if key in spec}]


def _hollow_if_unreliable(layer: Spec) -> Spec:
    encoding = dict(layer["encoding"])
    colour = encoding.pop("color")
    conditions = [{"test": "!datum.is_reliable", "value": "white"}, *colour.get("condition", [])]
    encoding |= {"fill": {**colour, "condition": conditions}, "tooltip": {"field": "tooltip"}}
    return {
        **layer,
        "mark": {"opacity": 1, "strokeWidth": 1.5, **layer["mark"]},
        "encoding": {"stroke": colour, **encoding},
    }


def _signs(layer: Spec) -> Spec:
    placing = {key: one for key, one in layer["encoding"].items() if key in _PLACING}
    kind = layer["mark"]["type"]
    # A hollow dot needs no star.
    text = "replace(datum.sign, '*', '')" if kind == "point" else "datum.sign"
    return {
        "mark": {
            "type": "text",
            "align": "left",
            "dx": 9 if kind == "rect" else 4,
            "dy": -7,
            "fontSize": 11,
            "text": {"expr": text},
        },
        "encoding": placing,
        "transform": layer.get("transform", []),
    }
