"""What the survey finds."""

import json
from dataclasses import asdict

import pandas as pd

from roadtally.outputs.report.charts import intervals, share_axis
from roadtally.outputs.report.figure import Figure, Row, interval_columns, said, words
from roadtally.outputs.report.headlines import confidence_in_words
from roadtally.outputs.report.headlines.travel import period, travel_headlines, which_days
from roadtally.outputs.report.labels import capitalised, in_words
from roadtally.outputs.report.travel.survey import Survey

NO_TRIPS = "The survey has no trips."
_MEASURES = {
    "vehicles": "vehicles, as households counted them",
    "household_vehicles": "vehicles, as households listed them",
    "vehicle_annual_miles": "miles a year, as given for each vehicle",
    "trips_per_person_day": "trips per person per day",
    "miles_per_person_day": "miles per person per day",
}
_TRIP_TOTALS = {"person_trips", "person_miles", "vehicle_trips", "vehicle_miles"}
_WEIGHTS = "if(method = 'published', 'Supplied', 'Roadtally''s') as weights"


def estimate_figures(survey: Survey) -> list[Figure]:
    return [_cards(survey), _totals(survey), _trips(survey, "mode"), _trips(survey, "purpose")]


def measure_in_words(survey: Survey, measure: str) -> str:
    return capitalised(
        (_MEASURES | {"persons": survey.people}).get(measure, measure.replace("_", " "))
    )


def _preferred(survey: Survey) -> str:
    return f"""(
        select *, {_WEIGHTS} from marts.travel_estimates where is_preferred
        qualify rank() over (
            partition by measure order by days = {survey.facts["surveyed_days"]} desc, days desc
        ) = 1
    )"""


def _is_replicated(survey: Survey) -> bool:
    query = f"from {_preferred(survey)} where interval_method = 'replicates' limit 1"
    return not survey.rows(query).empty


def _cards(survey: Survey) -> Figure:
    def card(row: Row) -> str:
        limits = f"{confidence} range {row.limits}, for sampling alone"
        if row.limits == f"{row.value} to {row.value}" and is_replicated:
            limits = "The targets fix it, or nearly"
        return f"{row.value}\n{row.label.replace('people', survey.people)}\n{limits}"

    is_replicated = _is_replicated(survey)
    confidence = confidence_in_words(survey.connection)
    headlines = [asdict(one) for one in travel_headlines(survey.connection)]
    rows = pd.DataFrame(headlines, columns=["value", "label", "limits", "is_reliable", "warning"])
    cards = said(rows, rows["label"], card)
    return words("travel-cards", "cards", cards)


def _totals(survey: Survey) -> Figure:
    def label(row: Row) -> str:
        spans = f" {period(survey.facts, row.days)}" * (row.measure in trip_totals)
        return measure_in_words(survey, row.measure) + spans + which_days(survey.facts, row.days)

    own = json.loads(survey.facts["travel_measures"])
    trip_totals = _TRIP_TOTALS | {
        name for name, one in own.items() if one["level"] == "trip" and not one.get("per")
    }
    rows = survey.rows(
        f"""
        select measure, days, estimate, low, high, nullif(se, replicate_se) as se, replicate_se,
            weights, is_reliable, warning
        from {_preferred(survey)} where breakdown = 'total'
        order by measure like '%_per_%', estimate, measure
        """
    )
    caption = (
        "The ranges are from replicate weights, where the table has their error."
        if _is_replicated(survey)
        else "The ranges take the weights as fixed, so even a total that was a target has one."
    )
    return Figure(
        "travel-totals",
        survey.titled("Totals and rates"),
        caption,
        rows.assign(label=[label(row) for row in rows.itertuples()]),
        {
            "label": ("Measure", "text"),
            **interval_columns("estimate", "Estimate", "number"),
            "se": ("Error, with weights fixed", "number"),
            "replicate_se": ("Error, from replicates", "number"),
            "weights": ("Weights", "text"),
        },
        is_open=True,
    )


def _trips(survey: Survey, column: str) -> Figure:
    rows = survey.rows(
        f"""
        select {column} as label, days, shares.estimate, shares.low, shares.high, shares.weights,
            shares.is_reliable and totals.is_reliable as is_reliable, shares.warning,
            totals.estimate as trips, totals.moe
        from {_preferred(survey)} as shares
        join {_preferred(survey)} as totals using (days, breakdown, {column})
        where shares.measure = 'trip_share' and totals.measure = 'person_trips'
            and breakdown = '{column}'
        order by label in ('other', 'unknown'), shares.estimate desc, label
        """
    )
    days = int(rows["days"].max()) if len(rows) else 7
    return Figure(
        f"travel-by-{column}",
        survey.titled(f"Share of trips{which_days(survey.facts, days)}, by {column}"),
        f"Trips with a blank {column} are left out. Two people who travel together make two trips.",
        rows.assign(label=[capitalised(in_words(one)) for one in rows["label"]]),
        {
            "label": (capitalised(column), "text"),
            **interval_columns("estimate", "Share", "percent"),
            "trips": (f"Trips {period(survey.facts, days)}", "number"),
            "moe": ("Their margin of error", "number"),
            "weights": ("Weights", "text"),
        },
        intervals(share_axis("estimate", "Share of trips")),
        absent=f"The survey's trips have no {column}." if survey.has_trips else NO_TRIPS,
    )
