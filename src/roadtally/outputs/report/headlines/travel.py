"""The headlines of travel."""

import json
from collections.abc import Iterator, Mapping

from roadtally.outputs.report.headlines.headline import Headline, limits_in_words, rounded
from roadtally.outputs.results import Connection, run_facts

_TRAVEL = {
    "households": "households",
    "persons": "people",
    "person_trips": "trips {period}",
    "trips_per_person_day": "trips per person per day",
    "miles_per_person_day": "miles per person per day",
}
_DAYS = {7: "", 5: " (weekdays)", 2: " (weekends)"}


def travel_headlines(connection: Connection) -> Iterator[Headline]:
    facts = run_facts(connection)
    surveyed = int(facts["surveyed_days"])
    rows = connection.execute(
        """
        select method, days, measure, estimate, low, high, is_reliable, warning
        from marts.travel_estimates
        where is_preferred and breakdown = 'total' and measure in $measures
        qualify rank() over (partition by measure order by days = $surveyed desc, days desc) = 1
        order by method desc, list_position($measures, measure)
        """,
        {"measures": list(_TRAVEL), "surveyed": surveyed},
    ).fetchall()
    for method, days, measure, estimate, low, high, is_reliable, warning in rows:
        whose = "the survey's published" if method == "published" else "Roadtally's"
        yield Headline(
            f"Travel ({whose} weights)",
            rounded(estimate),
            _TRAVEL[measure].format(period=period(facts, days)) + which_days(facts, days),
            limits_in_words(low, high),
            is_reliable,
            warning,
        )


def which_days(facts: Mapping[str, str], days: int) -> str:
    return _DAYS[min(days, int(facts["surveyed_days"]))]


def period(facts: Mapping[str, str], days: int) -> str:
    """What the trip weights stand for. A year of weekdays may lack its holidays."""
    is_daily = facts["trip_weights_per"] == "day"
    annual_days = 1 if is_daily else json.loads(facts["annual_days"])[str(days)]
    if 0.9 <= annual_days / (365 * days / 7) <= 1.02:
        return "in a year"
    return "on an average day" if annual_days == 1 else f"in {annual_days:g} days"
