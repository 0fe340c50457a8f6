"""The core measures of each place's latest five years, for the workbook and the report alike."""

import re
from typing import Any

import pandas as pd

from roadtally.outputs.report.wording import half_up
from roadtally.outputs.results import Connection

YEARS = 5
NOTE = (
    "VMT is vehicle miles traveled. The average is of the latest five years of FARS. The "
    "projection continues the straight line through them for one more year; it is not a target. "
    "A blank is a figure that the inputs cannot give."
)


def scorecard(connection: Connection) -> pd.DataFrame:
    """A row for each place and measure. `by_year` holds its values, and `targets` is in words."""
    rows = connection.sql(
        f"""
        with places as (
            select state, max(year) as last_year, arg_max(states, year) as states
            from marts.safety_measures where measure = 'fatalities' and value is not null
            group by state
        ),
        figures as (
            select state, measure, map(list(year), list(value)) as by_year,
                list((year, warning) order by year) as warnings,
                bool_and(is_reliable) as is_reliable,
                max(average_5_years) filter (year = last_year) as average_5_years,
                -- A state's serious injuries may be ahead of FARS, and then need no projection.
                max(year) = min(last_year) as is_current,
                case when is_current then arg_max_null(next_year_projection, year) end
                    as next_year_projection,
                case when is_current then arg_max_null(is_rising, year) end as is_rising
            from marts.safety_measures inner join places using (state)
            where value is not null and year > last_year - {YEARS} group by state, measure
        )
        select state, places.states, last_year, measures.number || ' ' || measures.label as label,
            measures.is_rate, by_year, warnings, coalesce(is_reliable, true) as is_reliable,
            average_5_years, next_year_projection,
            if(is_rising, 'rising', if(not is_rising, 'not rising', null)) as trend
        from places
        cross join seeds.core_measures as measures
        left join figures using (state, measure)
        order by state, measures.measure_order
        """
    ).df()
    said = {}
    for (state, label), own in targets(connection).groupby(["state", "label"]):
        parts = zip(own.period, map(printed, own.target, own.decimals), own.status, strict=True)
        said[state, label] = "; ".join("{}: {}, {}".format(*part) for part in parts)
    rows["targets"] = [said.get(key) for key in zip(rows.state, rows.label, strict=True)]
    return rows.assign(warning=rows.pop("warnings").map(_dated))


def targets(connection: Connection) -> pd.DataFrame:
    """A target has the decimals of its measure, or as many as it was given."""
    return connection.sql(
        """
        select state, number || ' ' || label as label,
            concat(case when target_for != 'value' then concat(year - 4, '-') end, year) as period,
            target, target_compared_with as compared, target_status as status, warning,
            is_rising and value is null as is_rising,
            greatest(if(is_rate, 2, 0), length(rtrim(printf('%.3f', target)[-3:], '0'))) as decimals
        from marts.safety_measures where target is not null order by measure_order, year
        """
    ).df()


def _dated(warnings: Any) -> str | None:
    """A warning that names no year, and is not of them all, gets the first that has it."""
    listed = list(warnings) if pd.api.types.is_list_like(warnings) else []
    years: dict[str, list[int]] = {}
    for year, warning in listed:
        for part in warning.split("; ") if warning else []:
            years.setdefault(part, []).append(year)
    parts = (
        part
        if len(own) == len(listed) or re.search(r"\d{4}", part)
        else f"{part}, {'in' if len(own) == 1 else 'first in'} {own[0]}"
        for part, own in years.items()
    )
    return "; ".join(parts) or None


def with_years(rows: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The rows with a column for each year, and those columns' names."""
    values = [one if isinstance(one, dict) else {} for one in rows["by_year"]]
    years = pd.DataFrame(values, rows.index).sort_index(axis=1).rename(columns=str)
    return rows.drop(columns="by_year").join(years), list(years)


def decimals(rows: pd.DataFrame, column: str) -> list[int]:
    """Rates have two, and an average of counts one."""
    return [2 if is_rate else int(column == "average_5_years") for is_rate in rows["is_rate"]]


def printed(value: float, decimals: int) -> str | None:
    return None if pd.isna(value) else f"{half_up(value, decimals):,.{decimals}f}"
