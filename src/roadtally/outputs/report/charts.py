"""The charts and axes that several figures share."""

from typing import Any

import altair as alt

from roadtally.outputs.report.marking import Chart

# Okabe and Ito's colours. Shapes repeat them, for print and for the colour-blind.
BLUE, GREY, ORANGE, GREEN = "#0072b2", "#595959", "#d55e00", "#009e73"
LOOKS = [
    *[(BLUE, "circle"), (GREY, "triangle-up"), (ORANGE, "diamond"), (GREEN, "square")],
    *[("#cc79a7", "triangle-down"), ("#e69f00", "cross")],
]
STYLE = {
    "font": "system-ui, sans-serif",
    "aria": False,
    "view": {"stroke": None},
    "axis": {"labelFontSize": 12, "titleFontSize": 12, "titleFontWeight": 400, "gridColor": "#eee"},
    "axisX": {"labelOverlap": "greedy", "labelSeparation": 8},
    "legend": {"orient": "top", "labelFontSize": 12, "labelLimit": 260, "symbolOpacity": 1},
    "text": {"fontSize": 12},
}
_YEARS = "extent(pluck(data('rows'), 'year'))"


def base() -> Chart:
    """browser/chart.js gives it the picked rows, and the parameters that the charts here use."""
    return alt.Chart(alt.NamedData(name="rows"))


def once() -> Chart:
    """For a line or a word that belongs to no row."""
    return alt.Chart(alt.Data(values=[{}]))


def share_axis(field: str, title: str, channel: Any = alt.X) -> Any:
    return channel(f"{field}:Q", title=title, axis=alt.Axis(format="~%", tickCount=4))


def number_axis(field: str, title: str, channel: Any = alt.X, log: bool = False) -> Any:
    short = "replace(format(datum.value, '~s'), 'G', 'B')"
    labels = f"abs(datum.value) < 1e5 ? format(datum.value, ',~g') : {short}"
    ticks = [10.0**power for power in range(-6, 13)] if log else alt.Undefined
    axis = alt.Axis(tickCount=20 if log else 4, values=ticks, labelExpr=labels)
    return channel(f"{field}:Q", title=title, axis=axis, scale={"type": "log" if log else "linear"})


def label_axis() -> alt.Y:
    """The labels down the side, in the rows' order and on as many lines as they need."""
    lines = "split(datum.value, '\\n')"
    axis = alt.Axis(
        labelExpr=lines,
        labelOffset=alt.ExprRef(f"6.5 - 6.5 * length({lines})"),
        labelLineHeight=13,
        grid=True,
        ticks=False,
        labelPadding=8,
    )
    return alt.Y("lines:N", title=None, sort=alt.EncodingSortField("position", op="min"), axis=axis)


def by_series() -> dict[str, Any]:
    def scale(of: str) -> alt.Scale:
        each = [alt.ExprRef(f"{of}[{number}]") for number in range(len(LOOKS))]
        return alt.Scale(domain=alt.ExprRef("names"), range=each)

    return {
        "color": alt.Color("series:N", title=None, scale=scale("colours")),
        "shape": alt.Shape("series:N", title=None, scale=scale("shapes")),
    }


def line_by_series() -> alt.Stroke:
    return alt.Stroke("series:N", title=None, scale=by_series()["color"]["scale"])


def intervals(x: alt.X, step: int = 22, colour: Any = None) -> Chart:
    """A dot for each row, on a line from low to high."""
    rows = base().encode(y=label_axis(), color=colour or alt.ColorValue(BLUE))
    return alt.layer(
        rows.mark_point(size=55).encode(x=x),
        rows.mark_rule(strokeWidth=1.5).encode(x="low:Q", x2="high:Q"),
    ).properties(height=alt.Step(step))


def picked_in_orange() -> Any:
    return alt.when("datum.state == picked").then(alt.value(ORANGE)).otherwise(alt.value(BLUE))


def paired(x: alt.X, has_limits: bool = True) -> Chart:
    """As intervals, with a dot for each series of a label."""
    offset = alt.YOffset("look:O")
    rows = base().encode(y=label_axis(), yOffset=offset)
    layers = [rows.mark_point(size=55).encode(x=x, **by_series())]
    if has_limits:
        lines = rows.mark_rule(strokeWidth=1.5)
        layers.append(lines.encode(x="low:Q", x2="high:Q", stroke=line_by_series()))
    return alt.layer(*layers).properties(height=alt.Step(32))


def trend(y: alt.Y, has_limits: bool = True) -> Chart:
    """Series over the years. No line spans a missing year, or a change of method or of states."""
    axis = alt.Axis(
        labelExpr="datum.value % 1 ? '' : '' + datum.value",
        tickMinStep=1,
        tickCount=alt.ExprRef("ceil(width / 60)"),
        ticks=False,
        labelPadding=6,
        grid=False,
    )
    ends = alt.ExprRef(f"[{_YEARS}[0] - 0.5, {_YEARS}[1] + 0.5]")
    alike = ["series", "imputed_by", "states"]
    rows = (
        base()
        .transform_window(nth="row_number()", groupby=alike, sort=[{"field": "year"}])
        # The series of one year stand a little apart, so that their intervals can be told apart.
        .transform_calculate(run="datum.year - datum.nth", at="datum.year + 0.06 * datum.look")
        .encode(x=alt.X("at:Q", title=None, axis=axis, scale={"domain": ends, "nice": False}))
    )
    detail = [f"{name}:N" for name in [*alike, "run"]]
    layers = [
        rows.mark_point(size=alt.ExprRef("clamp(2.5 * width / span(domain('x')), 16, 55)")).encode(
            y=y, **by_series()
        ),
        rows.mark_line(strokeWidth=1.5).encode(y=y, stroke=line_by_series(), detail=detail),
    ]
    if has_limits:
        lines = rows.mark_rule(opacity=0.6)
        layers.append(lines.encode(y="low:Q", y2="high:Q", stroke=line_by_series()))
    return alt.layer(*layers)
