"""Where do we stand: beside the nation, against the grant ranges, and among the states."""

import altair as alt

from roadtally.outputs.report.alcohol.marts import (
    BESIDE,
    COUNTS,
    FLAGS,
    IMPUTED_BY,
    METHOD,
    OF_GRANT_RANGE,
    PICKS,
    SHARE,
    SHARES,
    Marts,
)
from roadtally.outputs.report.charts import (
    GREY,
    base,
    intervals,
    once,
    paired,
    picked_in_orange,
    share_axis,
    trend,
)
from roadtally.outputs.report.figure import Figure, interval_columns
from roadtally.outputs.report.marking import Chart
from roadtally.outputs.subject import GRANT_LINES, GRANT_RANGES

_POPULATIONS = {
    "fatalities_by_driver_bac": "Deaths, by driver BAC",
    "fatalities": "Deaths, by crash BAC",
    "crashes": "Fatal crashes",
    "drivers": "Drivers",
    "killed_drivers": "Drivers killed",
    "killed_nonoccupants": "Nonoccupants killed, by own BAC",
}
# The states as equal squares, about where they lie.
_TILES = """
AK .  .  .  .  .  .  .  .  .  ME
.  .  .  .  .  WI .  .  .  VT NH
WA ID MT ND MN IL MI .  NY MA .
OR NV WY SD IA IN OH PA NJ CT RI
CA UT CO NE MO KY WV VA MD DE .
.  AZ NM KS AR TN NC SC DC .  .
.  .  .  OK LA MS AL GA .  .  .
HI .  .  TX .  .  .  .  FL .  .
"""
_ACROSS = 11
_ONE_STATE = "The files do not have several states in this year."


def standing_figures(marts: Marts) -> list[Figure]:
    return [_main(marts), _rate(marts), _map(marts), _ranking(marts)]


def _main(marts: Marts) -> Figure:
    return Figure(
        "alcohol-main",
        "Alcohol at {band}: {place}, {year}",
        "Driver BAC is the highest among a crash's drivers; crash BAC adds its nonoccupants "
        "(pedestrians and cyclists). Drivers go by their own BAC. These ranges allow for chance "
        "too, so use them to compare.",
        marts.rows(
            f"""
            select {PICKS}, map {_POPULATIONS}[population] as label, {BESIDE}, {SHARES}, count,
                total, untested_share, {IMPUTED_BY}, {FLAGS}
            from {marts.estimates} where is_preferred and label is not null
            order by year, band, list_position({list(_POPULATIONS)}, population), look, place
            """
        ),
        {
            "label": ("Of all", "text"),
            "series": ("Place", "text"),
            **SHARE,
            **COUNTS,
            "untested_share": ("Not known from tests", "percent"),
            **METHOD,
        },
        paired(share_axis("share", "Share at this BAC")),
        has_nation=True,
        in_brief=True,
    )


def _rate(marts: Marts) -> Figure:
    def named(text: str, at: float, shift: int) -> Chart:
        label = once().mark_text(align="left", dx=4, dy=shift, text=text, color=GREY)
        return label.encode(x=alt.XValue(0), y=alt.YDatum(at))

    dashed = once().mark_rule(color=GREY, strokeDash=[4, 4])
    ranges = [
        *(dashed.encode(y=alt.YDatum(line)) for line in GRANT_LINES.values()),
        named("low range", 0, -9),
        named("mid range", GRANT_LINES["high"], 10),
        named("high range", GRANT_LINES["high"], -9),
    ]
    ticks = [step * GRANT_LINES["low"] for step in range(20)]
    y = alt.Y("rate:Q", title="Per 100 million miles", axis=alt.Axis(values=ticks, format=".2f"))
    top = alt.ExprRef(f"max({GRANT_LINES['high']} + 0.1, extent(pluck(data('rows'), 'high'))[1])")
    return Figure(
        "alcohol-rate",
        "Deaths with a driver at .08+ per 100 million miles: {place}",
        f"{GRANT_RANGES} NHTSA's own list decides.",
        marts.rows(
            f"""
            select pick_place, year, year::varchar as label, series, look, rate, low, high,
                rate_range, {IMPUTED_BY}, {FLAGS}
            from (
                select *, 'Three years to date' as series, 0 as look from {marts.three_year_rates}
                union all by name
                select year, pick_place, rate, rate_low as low, rate_high as high, method, states,
                    is_reliable and warning is not distinct from {marts.without("unreliable_rate")}
                        as is_reliable,
                    {marts.without("unreliable_rate", *OF_GRANT_RANGE)} as warning,
                    'The year alone' as series, 1 as look
                from {marts.performance}
                where rate is not null
                union all by name
                select * replace (rate_low as low, rate_high as high), true as is_reliable,
                    'Forecast for grants' as series, 2 as look
                from {marts.forecast_rates}
            )
            order by year, look, pick_place
            """
        ),
        {
            "label": ("Year", "text"),
            "series": ("Figure", "text"),
            **interval_columns("rate", "Rate", "number"),
            "rate_range": ("Grant range", "text"),
        },
        alt.layer(trend(y.scale(domainMax=top)), *ranges),
        absent="It needs this place's vehicle miles for a whole year of the crashes.",
        in_brief=True,
    )


def _states(marts: Marts) -> str:
    return f"""
        select year as pick_year, band as pick_band, place as label, pick_place as state, {SHARES},
            count, total, {IMPUTED_BY}, {FLAGS}
        from {marts.deaths} where area = 'US'
        qualify bool_or(pick_place = 'US') over (partition by year)
    """


def _map(marts: Marts) -> Figure:
    def grid(channel: Chart, field: str, size: int) -> Chart:
        scale = alt.Scale(domain=list(range(size)), paddingInner=0.1)
        return channel(f"{field}:O", axis=None, scale=scale)

    tiles = (
        base()
        .transform_calculate(
            across=f"datum.tile % {_ACROSS}",
            down=f"floor(datum.tile / {_ACROSS})",
            text="[datum.state, '' + datum.percent]",
        )
        .encode(x=grid(alt.X, "across", _ACROSS), y=grid(alt.Y, "down", _TILES.count("\n") - 1))
    )
    shades = alt.Color("share:Q", legend=None, scale=alt.Scale(range=["#dcebf7", "#2f93d0"]))
    is_picked = alt.when("datum.state == picked")
    return Figure(
        "alcohol-map",
        "Percent of deaths with a driver at {band}, by state, {year}",
        "Darker is higher, but an unreliable figure is white however high. Neighbouring shades may "
        "differ by chance: the ranking has the ranges.",
        marts.rows(
            f"""
            select *, list_position({_TILES.split()}, state) - 1 as tile,
                round(100 * share) as percent
            from ({_states(marts)}) where state != 'US' order by pick_year, pick_band, label
            """
        ),
        {"label": ("State", "text"), **SHARE, **COUNTS},
        alt.layer(
            tiles.mark_rect().encode(
                color=shades,
                stroke=is_picked.then(alt.value("black")).otherwise(alt.value("#bbbbbb")),
                strokeWidth=is_picked.then(alt.value(3)).otherwise(alt.value(0.5)),
            ),
            tiles.mark_text(dy=-6, lineHeight=13).encode(text="text:N"),
        ).properties(height=350),
        absent=_ONE_STATE,
    )


def _ranking(marts: Marts) -> Figure:
    return Figure(
        "alcohol-ranking",
        "States ranked by the share of deaths with a driver at {band}, {year}",
        "Where ranges overlap widely, the order says little.",
        marts.rows(f"{_states(marts)} order by year, band, share desc, label"),
        {"label": ("State", "text"), **SHARE, **COUNTS},
        intervals(share_axis("share", "Share of deaths"), 15, picked_in_orange()),
        absent=_ONE_STATE,
    )
