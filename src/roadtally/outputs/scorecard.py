"""The core measures of each place's latest five years, for the workbook and the report alike."""

import pandas as pd

from roadtally.outputs.results import Connection

YEARS = 5
NOTE = (
    "VMT is vehicle miles traveled. The projection continues the straight line through the last "
    "five years for one more; it is not a target. A blank is a figure that the inputs cannot give."
)
# A state's serious injuries may be a year or two ahead of FARS.
SHOWN = f"""(
    from marts.safety_measures where value is not null
    qualify year > max(year) filter (measure = 'fatalities') over (partition by state) - {YEARS}
)"""
TARGET_PERIOD = "concat(case when target_for != 'value' then concat(year - 4, '-') end, year)"


def scorecard(connection: Connection) -> pd.DataFrame:
    """A row for each place and measure. `by_year` holds its values; the rest is of its last year,
    and of its furthest target."""
    return connection.sql(
        f"""
        with shown as (from {SHOWN}),
        places as (
            select state, max(year) filter (measure = 'fatalities') as last_year,
                arg_max(states, year) filter (measure = 'fatalities') as states
            from shown group by state having last_year is not null
        ),
        figures as (
            select state, measure, map(list(year), list(value)) as by_year, max(year) as own_year,
                bool_and(is_reliable) as is_reliable, list(warning order by year) as warnings
            from shown group by all
        ),
        targets as (
            select state, measure, target, {TARGET_PERIOD} as target_period, target_status, warning
            from marts.safety_measures where target is not null
            qualify year = max(year) over (partition by state, measure)
        )
        select state, places.states, measures.number || ' ' || measures.label as label,
            measures.is_rate, by_year, coalesce(figures.is_reliable, true) as is_reliable,
            latest.average_5_years, latest.next_year_projection,
            if(latest.is_rising, 'rising', if(not latest.is_rising, 'not rising', null)) as trend,
            targets.target, target_period, targets.target_status, own_year, last_year,
            nullif(array_to_string(list_sort(list_distinct(string_split(
                array_to_string(list_append(warnings, targets.warning), '; '), '; '
            ))), '; '), '') as warning
        from places
        cross join seeds.core_measures as measures
        left join figures using (state, measure)
        left join targets using (state, measure)
        left join (
            select state, measure, year as own_year, average_5_years, next_year_projection,
                is_rising
            from shown
        ) as latest using (state, measure, own_year)
        order by state, measures.measure_order
        """
    ).df()


def with_years(rows: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The rows with a column for each year, and those columns' names."""
    values = [one if isinstance(one, dict) else {} for one in rows["by_year"]]
    years = pd.DataFrame(values, rows.index).sort_index(axis=1).rename(columns=str)
    # An average or projection that ends before the table does would be read as the latest.
    is_stale = (rows["own_year"] < rows["last_year"]).fillna(False)
    rows = rows.drop(columns="by_year")
    rows.loc[is_stale, ["average_5_years", "next_year_projection", "trend"]] = None
    return rows.join(years), list(years)


def decimals(rows: pd.DataFrame, column: str) -> list[int]:
    """Rates have two, an average of counts one, and a target as many as it was given."""
    usual = [2 if is_rate else int(column == "average_5_years") for is_rate in rows["is_rate"]]
    if column != "target":
        return usual
    given = (len(f"{one:.3f}".rstrip("0").partition(".")[2]) for one in rows[column])
    return list(map(max, usual, given))
