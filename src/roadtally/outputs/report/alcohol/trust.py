"""How far can we trust this: how many were tested, and what the imputation rests on."""

import altair as alt

from roadtally.outputs.exports.cells import METHODS
from roadtally.outputs.report.alcohol.marts import (
    BESIDE,
    DEATHS,
    FLAGS,
    IMPUTED_BY,
    SHARE,
    Marts,
)
from roadtally.outputs.report.alcohol.trends import YEARLY
from roadtally.outputs.report.charts import (
    BLUE,
    GREY,
    base,
    by_series,
    intervals,
    line_by_series,
    paired,
    share_axis,
    trend,
)
from roadtally.outputs.report.figure import Figure, Row, said, words
from roadtally.outputs.report.wording import percent

_TESTED = {"killed_drivers": "Drivers killed", "surviving_drivers": "Drivers who survived"}


def trust_figures(marts: Marts) -> list[Figure]:
    return [
        _known(marts),
        _testing(marts),
        _sensitivity(marts),
        _methods(marts),
        _distribution(marts),
        _calibration(marts),
    ]


def _tests(marts: Marts) -> str:
    return marts.placed(
        """(
        select year, state, population, known, total, warning, states from marts.alcohol_testing
        union all
        select year, 'all', population, sum(known), sum(total),
            nullif(array_to_string(list_sort(list_distinct(flatten(
                list(string_split(warning, '; '))
            ))), '; '), ''),
            whole.states
        from marts.alcohol_testing
        join (
            select distinct year, area, states from marts.alcohol_estimates
            where breakdown = 'total'
        ) as whole using (year, area)
        group by year, area, population, whole.states
        )"""
    )


def _known(marts: Marts) -> Figure:
    def known(row: Row) -> str:
        kinds = zip(row.kinds, row.known, row.total, strict=True)
        parts = " and ".join(
            f"{known:,} of the {total:,} {_TESTED[kind].lower()} ({percent(known / total)})"
            for kind, known, total in kinds
        )
        return (
            f"A test result is known for {parts}. The rest are imputed, on the assumption that the "
            "untested drink as tested people like them do. No range allows for that being wrong."
        )

    rows = marts.rows(
        f"""
        select year as pick_year, pick_place, list(population order by population) as kinds,
            list(known::bigint order by population) as known,
            list(total::bigint order by population) as total, true as is_reliable, warning, states
        from {_tests(marts)} where total > 0 group by all
        """
    )
    return words("known", "sentences", said(rows, "the tests", known), in_brief=True)


def _testing(marts: Marts) -> Figure:
    return Figure(
        "alcohol-testing",
        "Drivers in fatal crashes with a known test result: {place}, {year}",
        "The fewer are tested, the more a figure rests on the imputation.",
        marts.rows(
            f"""
            select year as pick_year, pick_place, map {_TESTED}[population] as label, {BESIDE},
                known / total as share, known::bigint as known, total::bigint as total,
                true as is_reliable, warning, states
            from {_tests(marts)} where total > 0 order by year, population, look, place
            """
        ),
        {
            "label": ("Drivers", "text"),
            "series": ("Place", "text"),
            "share": ("Share", "percent"),
            "known": ("Known", "count"),
            "total": ("Of", "count"),
        },
        paired(share_axis("share", "Share with a result").scale(domain=[0, 1]), has_limits=False),
        has_nation=True,
    )


def _of_area(marts: Marts, mart: str) -> str:
    """A mart that has no states' rows, with the flags of our figure for all deaths."""
    return f"""(
        select *, year as pick_year, area as pick_area
        from (select * exclude (states, warning) from marts.{mart}) as figures
        join (
            select year, area, place as whole, states, warning, is_reliable as is_whole_reliable
            from {marts.placed("marts.alcohol_estimates", own_total=True)}
            where method = 'glom' and {DEATHS} and breakdown = 'total' and band = '.01+'
        ) using (year, area)
    )"""


def _together(marts: Marts) -> str:
    return ", for all the states together" * ("US" in marts.names)


def _sensitivity(marts: Marts) -> Figure:
    return Figure(
        "alcohol-sensitivity",
        "If the untested drink more or less: deaths with a driver at {band}, {whole}, {year}",
        "No data can check the imputation's assumption. These are Roadtally's own figures"
        f"{_together(marts)}, with the untested people's odds of drinking changed.",
        marts.rows(
            f"""
            with shifts as (from {_of_area(marts, "alcohol_sensitivity")} where {DEATHS})
            select pick_year, pick_area, band as pick_band, whole, label, share, low, high,
                null::double as wilson_low, null::double as wilson_high, {FLAGS}
            from (
                select *, is_whole_reliable as is_reliable,
                    if(odds_factor = 1, 'As imputed', printf('%g times the odds', odds_factor))
                        as label
                from shifts
                union all by name
                select distinct pick_year, pick_area, band, whole, states, warning,
                    true as is_reliable, unnest([0, 1e99]) as odds_factor,
                    unnest(['None drank', 'All were at this BAC']) as label,
                    unnest([none_drank_share, all_drank_share]) as share
                from shifts
            )
            order by odds_factor, pick_year, pick_area, band
            """
        ),
        {"label": ("The untested", "text"), **SHARE},
        intervals(share_axis("share", "Share of deaths"), step=24),
        absent="It needs Roadtally's own imputations of this year, at this BAC.",
    )


def _methods(marts: Marts) -> Figure:
    return Figure(
        "alcohol-methods",
        "Share of deaths with a driver at {band}, by method: {place}",
        "NHTSA's figure is the one quoted wherever its imputations were supplied. The 1986 method, "
        "which imputation replaced, has figures at .01+ and .10+ alone.",
        marts.rows(
            f"""
            select {YEARLY}, {IMPUTED_BY}, imputed_by as series,
                [0, 4, 2, 3][list_position({list(METHODS)}, method)] as look,
                share, warning, states,
                -- The 1986 method has no error to be judged by, so it is as thin as ours.
                if(method = 'discriminant', bool_or(is_reliable and method = 'glom') over (
                    partition by year, pick_place, band
                ), is_reliable) as is_reliable
            from {marts.estimates} where {DEATHS}
            qualify count(distinct method) over (partition by pick_place, band) > 1
            order by year, look, pick_place, band
            """
        ),
        {"label": ("Year", "text"), "series": ("Method", "text"), "share": ("Share", "percent")},
        trend(share_axis("share", "Share of deaths", alt.Y), has_limits=False),
        absent="Only one method gives a figure at this BAC.",
    )


def _distribution(marts: Marts) -> Figure:
    x = alt.X("bac:Q", title="BAC, g/dL", axis={"format": ".2f", "tickCount": 4})
    rows = base().encode(x=x, y=share_axis("share", "Share of those who drank", alt.Y))
    return Figure(
        "alcohol-distribution",
        "Tested and imputed BAC of drivers who drank: {whole}, {year}",
        f"Roadtally's imputations{_together(marts)}. The two need not match, as the "
        "untested are different people. The last point is .40 and over.",
        marts.rows(
            f"""
            select pick_year, pick_area, whole,
                if(source = 'tested', 'Tested', 'Imputed') as series,
                if(source = 'tested', 0, 2) as look, printf('.%02d', level) as label,
                level / 100 as bac, sum(count) / max(drank) as share,
                max(drank) >= 30 and bool_and(is_whole_reliable or source = 'tested')
                    as is_reliable,
                warning, states
            from (
                select *, least(bac, 40) as level,
                    sum(count) over (partition by year, area, source) as drank
                from {_of_area(marts, "alcohol_bac_distribution")}
                where method = 'glom' and population = 'drivers' and source != 'all' and bac > 0
            )
            group by pick_year, pick_area, whole, source, level, warning, states
            order by pick_year, pick_area, look, level
            """
        ),
        {"label": ("BAC", "text"), "series": ("It was", "text"), "share": ("Share", "percent")},
        alt.layer(
            rows.mark_line(strokeWidth=1).encode(stroke=line_by_series()),
            rows.mark_point(size=20).encode(**by_series()),
        ),
    )


def _calibration(marts: Marts) -> Figure:
    rows = base().encode(x=share_axis("predicted", "The model's chance of drinking"))
    return Figure(
        "alcohol-validation",
        "A check on hidden test results: {whole}, {year}",
        "Known results were hidden and imputed again. If the model is right, the dots lie on the "
        "line: of those given a 30% chance, 30% drank.",
        marts.rows(
            f"""
            select pick_year, pick_area, whole, replace(probability_group, '-', ' to ') as label,
                mean_probability as predicted, true_share as observed, hidden,
                hidden >= 30 as is_reliable, warning, states
            from {_of_area(marts, "alcohol_validation")}
            where breakdown = 'probability_group' and band = '.01+' order by all
            """
        ),
        {
            "label": ("Chance", "text"),
            "predicted": ("Predicted", "percent"),
            "observed": ("Drank", "percent"),
            "hidden": ("Results hidden", "count"),
        },
        alt.layer(
            rows.mark_point(size=55).encode(
                y=share_axis("observed", "Share who drank", alt.Y), color=alt.ColorValue(BLUE)
            ),
            rows.mark_line(color=GREY, strokeDash=[4, 4], strokeWidth=1).encode(y="predicted:Q"),
        ),
        absent="This check is optional, and was not run.",
    )
