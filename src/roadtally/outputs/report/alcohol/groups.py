"""Where, and who: counties, the dead by their role, and drivers by group."""

import altair as alt

from roadtally.outputs.report.alcohol.marts import (
    BESIDE,
    COUNTS,
    FLAGS,
    IMPUTED_BY,
    METHOD,
    PICKS,
    SHARE,
    SHARES,
    Marts,
)
from roadtally.outputs.report.charts import GREY, base, intervals, paired, share_axis
from roadtally.outputs.report.figure import Figure, Row, interval_columns
from roadtally.outputs.report.labels import fars_labels, in_words

_COUNTIES_DRAWN = 10
_CATEGORIES = ["vehicle_type", "sex", "age_group", "time_of_day", "crash_type", "week_part"]


def group_figures(marts: Marts) -> list[Figure]:
    return [_counties(marts), _victims(marts), _pedestrians(marts), _ages(marts), _drivers(marts)]


def _counties(marts: Marts) -> Figure:
    state = base().mark_rule(color=GREY, strokeDash=[4, 4])
    has_counties = len(marts.rows("from marts.alcohol_counties limit 1")) > 0
    return Figure(
        "alcohol-counties",
        "Counties with the most deaths with a driver at .08+: {place}, {period}",
        "Such deaths are in brackets. A county's share is drawn toward the state's (dashed), the "
        "more so the less is known of it. The years are pooled, whichever is picked.",
        marts.rows(
            f"""
            select state as pick_place, concat_ws(' to ', nullif(first_year, year), year) as period,
                case
                    when county_fips is null then 'County not known'
                    when county_name = 'unknown' then 'County ' || county_fips
                    when count(*) over (partition by state, county_name) > 1
                        then county_name || ' ' || county_fips
                    else county_name
                end as county,
                format('{{}} ({{:,}})', county, round(count)::bigint) as label,
                count, total, smoothed_share, low, high, state_share,
                printf('%.1f', fatalities_per_100k_people) as all_rate,
                printf('%.1f', impaired_per_100k_people) as impaired_rate,
                if(differs_from_state, 'yes', 'no') as differs,
                county_fips is not null and row_number() over (
                    partition by state order by county_fips is null, count desc, county_fips
                ) <= {_COUNTIES_DRAWN} as is_drawn,
                -- The mart's flag is of the raw share, which is not shown.
                true as is_reliable, {marts.without("small_county")} as warning
            from marts.alcohol_counties order by state, count desc, county_fips
            """
        ),
        {
            "county": ("County", "text"),
            "count": ("Deaths at .08+", "count"),
            "total": ("All deaths", "count"),
            **interval_columns("smoothed_share", "Smoothed share", "percent"),
            "state_share": ("State's share", "percent"),
            "differs": ("Differs from the state", "text"),
            "impaired_rate": ("Deaths at .08+ a year per 100,000 people", "figure"),
            "all_rate": ("All deaths a year per 100,000 people", "figure"),
        },
        alt.layer(
            intervals(share_axis("smoothed_share", "Share of deaths, smoothed"), 18),
            state.encode(x="max(state_share):Q"),
        ).properties(height=alt.Step(18)),
        absent=f"It needs {'a state to be picked, and ' * has_counties}files that say in which "
        "county a crash was.",
        in_brief=True,
    )


def _only_in(marts: Marts, relation: str, bands: str = "") -> str:
    years = marts.rows(
        f"select area, string_agg(distinct year::varchar, ' and ' order by year::varchar) as years"
        f" from {relation} group by area order by area desc"
    )["years"].unique()
    if len(years) == 0:
        return "The files have no year with figures that can be quoted."
    island = "".join(f" (for Puerto Rico, {one})" for one in years[1:])
    return f"It is given only for {years[0]}{island}{bands}, and where the files tell it."


def _victims(marts: Marts) -> Figure:
    victims = marts.with_nation("victims")
    return Figure(
        "alcohol-victims",
        "Who died in crashes with a driver at .08+: {place}, {year}",
        "Each of the dead is in one row.",
        marts.rows(
            f"""
            select year as pick_year, pick_place, label, {BESIDE}, {SHARES}, count, total, children,
                {IMPUTED_BY}, {FLAGS}
            from {victims} order by year, category_order, look, place
            """
        ),
        {
            "label": ("The dead", "text"),
            "series": ("Place", "text"),
            **SHARE,
            **COUNTS,
            "children": ("Aged 14 or under", "count"),
            **METHOD,
        },
        paired(share_axis("share", "Share of these deaths")),
        absent=_only_in(marts, victims),
        has_nation=True,
        in_brief=True,
    )


def _pedestrians(marts: Marts) -> Figure:
    killed = marts.placed("marts.alcohol_nonoccupants")
    cases = {"all .08+": "driver", ".08+ all": "self", ".08+ .08+": "both"}
    return Figure(
        "alcohol-nonoccupants",
        "Pedestrians and bicyclists killed, by who was at .08+: {place}, {year}",
        "The driver's BAC is the highest among the crash's drivers. It alone decides whether a "
        "death is an alcohol-impaired-driving fatality.",
        marts.rows(
            f"""
            select year as pick_year, pick_place, map {cases}[own_bac || ' ' || driver_bac] as who,
                if(person_type = 'pedestrian', 'Pedestrians: ', 'Bicyclists: ')
                    || if(who = 'self', 'their own BAC', if(who = 'both', who, 'driver''s BAC'))
                    as label,
                {BESIDE}, {SHARES}, count, total, {IMPUTED_BY}, {FLAGS}
            from {killed} where who is not null
            order by year, person_type desc, who desc, look, place
            """
        ),
        {"label": ("Killed", "text"), "series": ("Place", "text"), **SHARE, **COUNTS, **METHOD},
        paired(share_axis("share", "Share of those killed")),
        absent=_only_in(marts, killed),
        has_nation=True,
    )


def _ages(marts: Marts) -> Figure:
    ages = f"""(
        from {marts.with_nation("fact_sheet")}
        where population = 'drivers' and breakdown = 'age' and category != 'unknown'
            and band like '%+'
    )"""
    return Figure(
        "alcohol-ages",
        "Drivers in fatal crashes at {band}, by age: {place}, {year}",
        "Drivers of unknown age are left out.",
        marts.rows(
            f"""
            select {PICKS}, label, {BESIDE}, {SHARES}, count, total, {IMPUTED_BY}, {FLAGS}
            from {ages} order by year, band, category_order, look, place
            """
        ),
        {"label": ("Age", "text"), "series": ("Place", "text"), **SHARE, **COUNTS, **METHOD},
        paired(share_axis("share", "Share of drivers")),
        absent=_only_in(marts, ages, ", at .01+, .08+ and .15+"),
        has_nation=True,
    )


def _drivers(marts: Marts) -> Figure:
    groups = marts.rows(
        f"""
        select {PICKS}, population, breakdown, sort_key, {", ".join(_CATEGORIES)}, {SHARES}, count,
            total, {IMPUTED_BY}, {FLAGS}
        from {marts.placed("marts.alcohol_estimates", own_total=True)}
        where is_preferred and band like '%+' and 'unknown' not in ({", ".join(_CATEGORIES)})
            and (population, breakdown) in (
                ('drivers', 'sex'), ('drivers', 'age_group'), ('drivers', 'vehicle_type'),
                ('drivers', 'sex+state+vehicle_type'), ('killed_drivers', 'time_of_day'),
                ('killed_drivers', 'crash_type'), ('killed_drivers', 'week_part')
            )
        order by year, band, pick_place, population, breakdown, sort_key
        """
    )
    kinds = groups[["population", "breakdown", "sort_key", *_CATEGORIES]].drop_duplicates()
    named = [_named(kind) for kind in kinds.itertuples()]
    labelled = kinds.assign(label=[label for label, _ in named], order=[key for _, key in named])
    rows = labelled.sort_values("order").merge(groups)
    return Figure(
        "alcohol-breakdowns",
        "Drivers in fatal crashes at {band}, by group: {place}, {year}",
        "Drivers whose group is not known are left out.",
        rows.drop(columns=[*kinds, "order"]),
        {"label": ("Drivers", "text"), **SHARE, **COUNTS, **METHOD},
        intervals(share_axis("share", "Share of drivers")),
        absent="The files of this year do not give the drivers' sex and type of vehicle.",
    )


def _named(kind: Row) -> tuple[str, tuple[object, ...]]:
    """A group's label, and what to sort it by."""
    parts = [
        fars_labels().get((name, category), (f"Age {in_words(category)}", 0))
        for name in _CATEGORIES
        if (category := getattr(kind, name)) != "all"
    ]
    first, *rest = ["Killed"] * (kind.population != "drivers") + [label for label, _ in parts]
    label = ", ".join([first, *(one[0].lower() + one[1:] for one in rest)])
    return label, (kind.population, kind.breakdown, *(order for _, order in parts), kind.sort_key)
