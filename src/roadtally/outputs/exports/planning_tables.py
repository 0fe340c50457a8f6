"""The tables that a Highway Safety Plan draws on: its measure, targets, counties and laws."""

import json
from collections.abc import Iterator
from typing import Any

from roadtally.kernels.alcohol.formula import parse_formula
from roadtally.outputs.exports.cells import (
    IMPUTATIONS,
    LABELS,
    STATE_ORDER,
    note,
    percent,
    when,
    whole,
)
from roadtally.outputs.exports.sheet import Sheet
from roadtally.outputs.report.headlines import confidence_in_words
from roadtally.outputs.report.places import states_in_words
from roadtally.outputs.results import Connection, run_facts
from roadtally.outputs.subject import GRANT_RANGES, Subject, chosen_state, with_nation
from roadtally.states import state_names

_MEASURE = "Deaths in crashes with a driver at .08+"
_COUNTED = "if(population = 'drivers', 'Drivers', 'Deaths, by the highest driver BAC') as counted"
_SCALES = "map {'linear': 'linear', 'logistic': 'log odds', 'poisson': 'log of the rate'}"
_RATES = {"rate": 2, "3-year rate": 3, "3-year rate, low": 3, "3-year rate, high": 3}
_RATE_NOTE = f"Rates are per 100 million vehicle miles. {GRANT_RANGES}"
_THREE_YEARS = """round(rate_3_years, 3) as "3-year rate",
    round(rate_3_years_low, 3) as "3-year rate, low",
    round(rate_3_years_high, 3) as "3-year rate, high" """


def planning_tables(connection: Connection, subject: Subject) -> Iterator[Sheet]:
    intervals = f"Low and high are {confidence_in_words(connection)} limits."
    yield _performance(connection, subject, intervals)
    yield _projections(connection, subject, intervals)
    yield _forecasts(connection, intervals)
    yield _backtests(connection, intervals)
    yield _ranges(connection, subject, intervals)
    yield _counties(connection, subject, intervals)
    yield _regressions(connection, intervals)


def _performance(connection: Connection, subject: Subject, intervals: str) -> Sheet:
    nation = "select *, 'US' as area, 'all' as state from marts.alcohol_national_performance"
    rows = connection.sql(
        f"""
        select states as place, year,
            deaths as "all deaths", {whole("impaired_deaths")} as "driver at .08+",
            {whole("impaired_low")} as low, {whole("impaired_high")} as high,
            {percent("share")} as "of all deaths (%)", round(percent_change, 1) as "change (%)",
            if(is_change_significant, 'yes', {when("not is_change_significant", "no")})
                as "more than chance",
            round(average_3_years, 1) as "3-year average",
            round(average_3_years_percent_change, 1) as "3-year average, change (%)",
            round(average_5_years, 1) as "5-year average",
            round(average_5_years_low, 1) as "5-year average, low",
            round(average_5_years_high, 1) as "5-year average, high",
            round(average_5_years_percent_change, 1) as "5-year average, change (%)",
            round(rate, 2) as rate, {_THREE_YEARS}, rate_range as "range", {LABELS},
            {note(when("not is_reliable", "unreliable"), "warning")}
        from (from marts.alcohol_performance union all by name {nation})
        where {subject.rows} or {subject.rows_beside}
        order by state = 'all', year
        """
    ).df()
    rows["place"] = rows["place"].map(states_in_words)
    notes = (
        "Changes are from the year before. An average needs each of its years, whole. "
        f"{_RATE_NOTE} {intervals}"
    )
    decimals = _RATES | {name: 1 for name in rows if "average" in name}
    title = f"{_MEASURE} (measure C-5): {subject.name}"
    return Sheet("Performance", title, rows, notes, decimals=decimals)


def _projections(connection: Connection, subject: Subject, intervals: str) -> Sheet:
    rows = connection.sql(
        f"""
        select if(measure = 'impaired_deaths', 'The year', '5-year average') as figure, year,
            {whole("projection")} as projection, {whole("low")} as low, {whole("high")} as high,
            concat(first_year, ' to ', last_year) as "trend of",
            {whole("current_level")} as "current level",
            if(is_rising, 'rising', 'not rising') as trend, {note("warning")}
        from {with_nation("projections")} where {subject.rows} order by measure desc, year
        """
    ).df()
    notes = (
        "A straight line through five years, continued. It shows where the trend leads, and is "
        f"not a target. {intervals}"
    )
    return Sheet("Projection", f"{_MEASURE}, projected: {subject.name}", rows, notes)


def _forecasts(connection: Connection, intervals: str) -> Sheet:
    rows = connection.sql(
        f"""
        select states as place, year, {_COUNTED}, band as "BAC", total,
            {whole("count")} as forecast, {whole("low")} as low, {whole("high")} as high,
            {percent("share")} as "of all (%)", round(rate, 3) as "3-year rate",
            {percent("chance_low")} as "chance of the low range (%)",
            {percent("chance_mid")} as "mid (%)", {percent("chance_high")} as "high (%)",
            reference_years as "forecast from", {note("warning")}
        from {with_nation("forecasts")}
        where state = coalesce(?, state) and (state != 'all' or length(states) > 2)
        order by state = 'all' desc, state, year, population desc, band
        """,
        params=[chosen_state(connection)],
    ).df()
    rows["place"] = rows["place"].map(states_in_words)
    title = "Forecasts of the figures that NHTSA will publish"
    return Sheet("Forecast", title, rows, f"{_RATE_NOTE} {intervals}", decimals=_RATES)


def _backtests(connection: Connection, intervals: str) -> Sheet:
    rows = connection.sql(
        f"""
        select state, year, total as "all deaths", {whole("forecast")} as forecast,
            {whole("low")} as low, {whole("high")} as high, {whole("published")} as "NHTSA's",
            if(is_covered, 'yes', 'no') as "within the limits",
            reference_years as "forecast from", {note("warning")}
        from marts.alcohol_forecast_backtests
        where population = 'fatalities_by_driver_bac' and band = '.08+'
            and state = coalesce(?, state)
        order by {STATE_ORDER}, year
        """,
        params=[chosen_state(connection)],
    ).df()
    title = f"{_MEASURE}: forecasts of years that NHTSA has published"
    return Sheet("Forecast back-test", title, rows.replace({"state": state_names()}), intervals)


def _ranges(connection: Connection, subject: Subject, intervals: str) -> Sheet:
    rows = connection.sql(
        f"""
        select state, {whole("impaired_deaths")} as "driver at .08+",
            {whole("vehicle_miles / 1e6")} as "vehicle miles (millions)", round(rate, 2) as rate,
            round(rate_low, 2) as low, round(rate_high, 2) as high, {_THREE_YEARS},
            rate_range as "range", {LABELS},
            {note(when("not is_reliable", "unreliable"), "warning")}
        from marts.alcohol_performance where year = {subject.year} and rate is not null
        order by {STATE_ORDER}
        """
    ).df()
    return Sheet(
        "Rates by state",
        f"{_MEASURE} per mile, by state, {subject.year}",
        rows.replace({"state": state_names()}),
        f"{_RATE_NOTE} {intervals}",
        decimals=_RATES | {"low": 2, "high": 2},
    )


def _counties(connection: Connection, subject: Subject, intervals: str) -> Sheet:
    rows = connection.sql(
        f"""
        select state, rank, county_name as county, county_fips as "FIPS code",
            concat_ws(' to ', nullif(first_year, year), year) as period, years,
            total as "all deaths", {whole("count")} as "driver at .08+",
            {percent("smoothed_share")} as "smoothed share (%)", {percent("low")} as "low (%)",
            {percent("high")} as "high (%)", {percent("state_share")} as "state's share (%)",
            if(differs_from_state, 'yes', 'no') as "differs from the state",
            {percent("share")} as "raw share (%)",
            round(fatalities_per_100k_people, 1) as "all deaths a year per 100,000 people",
            round(impaired_per_100k_people, 1) as "driver at .08+ a year per 100,000 people",
            {IMPUTATIONS} as imputations,
            replace(replace(warning, 'for share', 'for the raw share'), '_', ' ') as note
        from marts.alcohol_counties where {subject.state == "all"} or {subject.rows}
        order by {STATE_ORDER}, rank, county_fips
        """
    ).df()
    rates = list(rows.filter(like="100,000"))
    if rows[rates].isna().all(axis=None):
        rows = rows.drop(columns=rates)
    notes = (
        "A county's smoothed share is drawn toward its state's, the more so the less is known of "
        f"it. Ranks are by that share, and most neighbours in rank differ by chance. {intervals}"
    )
    title = f"{_MEASURE}, by county: {subject.name}"
    rows = rows.replace({"state": state_names()})
    return Sheet("Counties", title, rows, notes, decimals=dict.fromkeys(rates, 1))


def _regressions(connection: Connection, intervals: str) -> Sheet:
    rows = connection.sql(
        f"""
        select model, states, concat_ws(' to ', nullif(first_year, year), year) as period, term,
            reference_level as against, {_SCALES}[family] as scale,
            if(family = 'poisson', null, n) as people, estimate, low, high, p_value as "p-value",
            inference as errors, {whole("lives_saved")} as "lives saved",
            {whole("lives_saved_low")} as "lives saved, low",
            {whole("lives_saved_high")} as "lives saved, high",
            {IMPUTATIONS} as imputations, {note("warning")}
        from marts.alcohol_regressions where is_preferred
        qualify term = 'treated' or not bool_or(term = 'treated') over (partition by model)
        order by model, area desc, year desc, rowid
        """
    ).df()
    if rows["lives saved"].isna().all():
        rows = rows.drop(columns=rows.filter(like="lives saved"))
    models = json.loads(run_facts(connection)["regressions"])
    outcomes = {name: parse_formula(one["formula"]).outcome.label for name, one in models.items()}
    rows.insert(1, "outcome", rows["model"].map(outcomes))
    rows["of whom"] = [model_in_words(models[name]) for name in rows.model]
    notes = (
        "A linear coefficient is in the outcome's unit. For bac, that is hundredths of g/dL. For a "
        f"yes or no, such as bac >= 8, it is a share: 0.01 is a point. {intervals}"
    )
    decimals = dict.fromkeys(["estimate", "low", "high", "p-value"], 4)
    return Sheet("Regressions", "Regressions' coefficients", rows, notes, decimals=decimals)


def model_in_words(model: dict[str, Any]) -> str:
    parts = [
        f"{column} is {' or '.join(map(str, value)) if isinstance(value, list) else value}"
        for column, value in model.get("where", {}).items()
    ]
    parts += [f"over {model['exposure'].replace('_', ' ')}"] if model.get("exposure") else []
    parts += [
        f"{state} treated from {year}" for state, year in model.get("treated_from", {}).items()
    ]
    return "; ".join(parts)
