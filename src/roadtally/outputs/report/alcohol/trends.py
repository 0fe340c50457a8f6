"""Is it getting better: the deaths and their share over the years."""

import altair as alt

from roadtally.outputs.report.alcohol.laws import law_figures
from roadtally.outputs.report.alcohol.marts import (
    BESIDE,
    FLAGS,
    IMPUTED_BY,
    METHOD,
    SHARE,
    SHARES,
    Marts,
)
from roadtally.outputs.report.charts import number_axis, share_axis, trend
from roadtally.outputs.report.figure import Figure, interval_columns

YEARLY = "pick_place, band as pick_band, year, year::varchar as label"
_SEVERAL_YEARS = "qualify count(distinct year) over (partition by pick_place) > 1"
_ONE_YEAR = "A trend needs more than one year of this place."


def trend_figures(marts: Marts) -> list[Figure]:
    return [_deaths(marts), _share(marts), *law_figures(marts)]


def _deaths(marts: Marts) -> Figure:
    return Figure(
        "alcohol-deaths",
        "Deaths with a driver at {band}, by year: {place}",
        "The ranges allow for chance and for missing test results. A five-year average stands at "
        "the last of its years.",
        marts.rows(
            f"""
            select {YEARLY}, series, look, count, low, high, {IMPUTED_BY}, {FLAGS}
            from (
                select * replace (count_low as low, count_high as high), 'The year' as series,
                    0 as look
                from {marts.deaths}
                union all by name
                select *, average as count, 'Five-year average' as series, 3 as look
                from {marts.averages}
            )
            {_SEVERAL_YEARS} order by year, look, pick_place, band
            """
        ),
        {
            "label": ("Year", "text"),
            "series": ("Figure", "text"),
            **interval_columns("count", "Deaths", "count"),
            **METHOD,
        },
        trend(number_axis("count", "Deaths", alt.Y)),
        absent=_ONE_YEAR,
        in_brief=True,
    )


def _share(marts: Marts) -> Figure:
    return Figure(
        "alcohol-share",
        "Share of deaths with a driver at {band}, by year: {place}",
        "The share can fall while deaths rise, if other deaths rise faster.",
        marts.rows(
            f"""
            select {YEARLY}, series, look, {SHARES}, {IMPUTED_BY}, {FLAGS}
            from (select *, {BESIDE} from {marts.deaths})
            {_SEVERAL_YEARS} order by year, look, pick_place, band
            """
        ),
        {"label": ("Year", "text"), "series": ("Place", "text"), **SHARE, **METHOD},
        trend(share_axis("share", "Share of deaths", alt.Y)),
        absent=_ONE_YEAR,
        has_nation=True,
        in_brief=True,
    )
