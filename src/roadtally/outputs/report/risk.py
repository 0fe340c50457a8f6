"""The section on rates per mile."""

import pandas as pd

from roadtally.outputs.exports.sources import fars_source, survey_source
from roadtally.outputs.report.alcohol.marts import IMPUTED_BY
from roadtally.outputs.report.charts import intervals, number_axis, picked_in_orange
from roadtally.outputs.report.figure import Figure, Section, interval_columns
from roadtally.outputs.report.labels import capitalised, in_words
from roadtally.outputs.report.places import states_in_words
from roadtally.outputs.results import Connection

_DRIVERS = ["total", "sex", "age_group", "time_of_day"]
_WHO = "Drivers of passenger vehicles, aged 16 or more."
_NO_SURVEY = "It needs a national travel survey, and every state's crashes of the same year."


def risk_sections(connection: Connection) -> list[Section]:
    drivers, impaired, by_mode = on_survey = [
        _rates(connection, "drivers_per_100m_miles", _DRIVERS),
        _rates(connection, "impaired_drivers_per_100m_miles", _DRIVERS),
        _rates(connection, "deaths_per_100m_person_miles", ["total", "mode"]),
    ]
    by_state = _rates(connection, "deaths_per_100m_vehicle_miles", ["total", "state"])
    figures = [
        _figure(
            "drivers-per-100m-miles",
            "Drivers in fatal crashes per 100 million miles driven",
            f"{_WHO} The ranges hold the error of the count, of the imputation and of the survey.",
            drivers,
        ),
        _figure(
            "impaired-drivers-per-100m-miles",
            "Drivers at .08+ in fatal crashes per 100 million miles driven",
            f"{_WHO} The miles are all that the group drove, sober or not.",
            impaired,
        ),
        _figure(
            "deaths-per-100m-person-miles",
            "Deaths per 100 million person miles, by mode",
            "People aged 5 or more. The total covers these modes alone. The scale is logarithmic.",
            by_mode,
            log=True,
        ),
        _figure(
            "deaths-per-100m-vehicle-miles",
            "All deaths per 100 million vehicle miles, by state",
            "The latest year that has vehicle miles, which count as exact.",
            by_state,
            absent="It needs the states' vehicle miles for a whole year of the crashes.",
        ),
    ]
    source = fars_source(connection)
    if any(len(rows) for rows in on_survey):
        source = f"{source.rpartition(' Computed')[0]} {survey_source(connection, 'Travel')}"
    return [Section("risk", "What is the risk per mile?", figures, source)]


def _rates(connection: Connection, measure: str, breakdowns: list[str]) -> pd.DataFrame:
    rows = connection.sql(
        f"""
        select coalesce(
                nullif(age_group, 'all'), nullif(sex, 'all'), nullif(time_of_day, 'all'),
                nullif(mode, 'all'), 'all'
            ) as label,
            breakdown, state, states, rate, low, high, count, miles, is_reliable, {IMPUTED_BY},
            if(
                survey_year != year, printf('crashes of %d over miles of %d', year, survey_year),
                year::varchar
            ) as period,
            replace(warning, 'crashes and travel of two years', printf(
                'it divides the crashes of %d by the miles of %d', year, coalesce(survey_year, year)
            )) as warning
        from marts.risk_rates
        where measure = '{measure}' and breakdown in {breakdowns}
            and (breakdown <> 'mode' or rate > 0)
        qualify year = max(year) over ()
        order by list_position({breakdowns}, breakdown), age_group not like 'under%', age_group,
            if(breakdown in ('mode', 'state'), -rate, 0), label, state
        """
    ).df()
    if "state" in breakdowns:
        rows = rows[(rows["state"] != "all") | (rows["states"].str.len() > 2)]
        return rows.assign(label=[_place(states) for states in rows["states"]])
    ages = ["Age " * (one == "age_group") for one in rows["breakdown"]]
    labels = [
        capitalised(age + in_words(one)) for age, one in zip(ages, rows["label"], strict=True)
    ]
    return rows.assign(label=labels)


def _place(states: str) -> str:
    return "The states supplied" if "," in states else states_in_words(states)


def _figure(
    name: str,
    title: str,
    caption: str,
    rows: pd.DataFrame,
    log: bool = False,
    absent: str = _NO_SURVEY,
) -> Figure:
    x = number_axis("rate", "Per 100 million miles", log=log)
    by_state = rows["breakdown"].eq("state").any()
    return Figure(
        name,
        f"{title}{', ' if by_state else ': United States, '}{{period}}",
        caption,
        rows,
        {
            "label": ("State" if by_state else "Group", "text"),
            **interval_columns("rate", "Rate", "number"),
            "count": ("Count", "count"),
            "miles": ("Miles", "number"),
            "imputed_by": ("Imputed by", "text"),
        },
        intervals(x, 15, picked_in_orange()) if by_state else intervals(x),
        absent=absent,
    )
