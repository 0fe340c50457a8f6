"""The few figures that the terminal and the top of the report give in words."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from roadtally.outputs.results import Connection, mart_names, run_facts

_TRAVEL = {
    "households": "households",
    "persons": "people",
    "person_trips": "trips in a year",
    "trips_per_person_day": "trips per person per day",
    "miles_per_person_day": "miles per person per day",
}
_RISK = {
    "drivers_per_100m_miles": "drivers in fatal crashes per 100 million miles driven",
    "impaired_drivers_per_100m_miles": "such drivers at .08+ per 100 million miles driven",
    "deaths_per_100m_vehicle_miles": "deaths per 100 million vehicle miles",
}
_DAYS = {7: "", 5: " (weekdays)", 2: " (weekends)"}


@dataclass(frozen=True)
class Headline:
    topic: str
    value: str
    label: str
    limits: str
    is_reliable: bool


def headlines(connection: Connection) -> list[Headline]:
    marts = mart_names(connection)
    sources = {"alcohol_estimates": _alcohol, "travel_estimates": _travel, "risk_rates": _risk}
    return [one for mart, find in sources.items() if mart in marts for one in find(connection)]


def confidence_in_words(connection: Connection) -> str:
    return f"{100 * float(run_facts(connection)['confidence']):g}%"


def headline_band(connection: Connection) -> str:
    """The legal limit, or else the lowest threshold that was built."""
    thresholds = json.loads(run_facts(connection)["bac_thresholds"])
    return f".{8 if 8 in thresholds else min(thresholds):02}+"


def name_of_area_us(connection: Connection) -> str:
    [(is_national,)] = connection.sql(
        "select bool_and(is_national) from intermediate.int_alcohol__years where area = 'US'"
    ).fetchall()
    return "United States" if is_national else "the states supplied"


def _alcohol(connection: Connection) -> Iterator[Headline]:
    band = headline_band(connection)
    rows = connection.execute(
        """
        select year, area, method, population, total, count, share, low, high, is_reliable
        from marts.alcohol_estimates
        where is_preferred and breakdown = 'total' and band = ?
            and population in ('fatalities_by_driver_bac', 'drivers')
        qualify rank() over (order by area = 'US' desc, year desc) = 1
        order by population desc
        """,
        [band],
    ).fetchall()
    for year, area, method, population, total, count, share, low, high, is_reliable in rows:
        place = name_of_area_us(connection) if area == "US" else "Puerto Rico"
        whose = "NHTSA's" if method == "published" else "Roadtally's"
        label = (
            f"of drivers in fatal crashes had a BAC of {band}"
            if population == "drivers"
            else f"of deaths were in crashes with a driver at {band}"
        )
        yield Headline(
            f"Alcohol, {place}, {year} ({whose} imputations)",
            f"{share:.1%}",
            f"{label} ({count:,.0f} of {total:,})",
            f"{low:.1%} to {high:.1%}",
            is_reliable,
        )


def _travel(connection: Connection) -> Iterator[Headline]:
    rows = connection.execute(
        """
        select method, days, measure, estimate, low, high, is_reliable
        from marts.travel_estimates
        where is_preferred and breakdown = 'total' and measure in $measures
        qualify days = max(days) over (partition by measure)
        order by method desc, list_position($measures, measure)
        """,
        {"measures": list(_TRAVEL)},
    ).fetchall()
    for method, days, measure, estimate, low, high, is_reliable in rows:
        whose = "the survey's published" if method == "published" else "Roadtally's"
        yield Headline(
            f"Travel ({whose} weights)",
            _rounded(estimate),
            _TRAVEL[measure] + _DAYS[days],
            _limits(low, high),
            is_reliable,
        )


def _risk(connection: Connection) -> Iterator[Headline]:
    rows = connection.execute(
        """
        select year, survey_year, measure, rate, low, high, is_reliable
        from marts.risk_rates
        where breakdown = 'total' and measure in $measures
        qualify year = max(year) over (partition by measure)
        order by list_position($measures, measure)
        """,
        {"measures": list(_RISK)},
    ).fetchall()
    for year, survey_year, measure, rate, low, high, is_reliable in rows:
        when = (
            year if survey_year in (None, year) else f"crashes of {year}, travel of {survey_year}"
        )
        yield Headline(
            f"Risk, {when}", _rounded(rate), _RISK[measure], _limits(low, high), is_reliable
        )


def _limits(low: float | None, high: float | None) -> str:
    return "not known" if low is None or high is None else f"{_rounded(low)} to {_rounded(high)}"


def _rounded(value: float) -> str:
    for size, word in [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")]:
        if abs(value) >= size:
            return f"{value / size:.{1 if abs(value) >= 10 * size else 2}f} {word}"
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.2f}"
