"""The headlines of alcohol."""

import json
from collections.abc import Iterator

from roadtally.outputs.report.headlines.headline import Headline
from roadtally.outputs.report.places import states_in_words
from roadtally.outputs.report.wording import whole
from roadtally.outputs.results import Connection, run_facts
from roadtally.outputs.subject import PERFORMANCE, chosen_state, with_nation


def headline_band(connection: Connection) -> str:
    """The legal limit, or else the lowest threshold that was built."""
    thresholds = json.loads(run_facts(connection)["bac_thresholds"])
    return f".{8 if 8 in thresholds else min(thresholds):02}+"


def imputed_by(method: str) -> str:
    return {
        "published": "NHTSA's imputations",
        "emulated": "Roadtally's estimate of NHTSA's imputations",
        "glom": "Roadtally's imputations",
    }[method]


def alcohol_headlines(connection: Connection) -> Iterator[Headline]:
    """The setting's state first; then the whole, in that state's latest year."""
    band, state = headline_band(connection), chosen_state(connection)
    query = "select max(year) from marts.alcohol_estimates where state = ?"
    [(year,)] = connection.execute(query, [state]).fetchall()
    if state:
        yield from _shares(connection, state, year, sorted({band, ".15+"}))
        yield from _performance(connection, state, year)
    yield from _shares(connection, "all", year, [band], unless=state)
    yield from _forecast(connection, state, band)


def _topic(states: str, year: int, method: str) -> str:
    return f"Alcohol, {states_in_words(states)}, {year} ({imputed_by(method)})"


def _shares(
    connection: Connection,
    state: str,
    year: int | None,
    bands: list[str],
    unless: str | None = None,
) -> Iterator[Headline]:
    rows = connection.execute(
        """
        select year, states, method, population, band, total, count, share,
            if(is_reliable, low, wilson_low), if(is_reliable, high, wilson_high), is_reliable,
            warning
        from marts.alcohol_estimates
        where is_preferred and breakdown in ('total', 'state') and state = $state
            and year = coalesce($year, year) and states is distinct from $unless
            and (population = 'fatalities_by_driver_bac' and band in $bands
                or population = 'drivers' and band = $bands[1])
        qualify rank() over (order by area = 'US' desc, year desc) = 1
        order by population desc, band
        """,
        {"state": state, "year": year, "bands": bands, "unless": unless},
    ).fetchall()
    for when, states, method, population, band, total, count, share, low, high, *flags in rows:
        label = (
            f"of drivers in fatal crashes had a BAC of {band}"
            if population == "drivers"
            else f"of deaths were in crashes with a driver at {band}"
        )
        yield Headline(
            _topic(states, when, method),
            f"{share:.1%}",
            # As the workbook rounds: a half goes up.
            f"{label} ({int(count + 0.5):,} of {total:,})",
            f"{low:.1%} to {high:.1%}",
            *flags,
        )


def _performance(connection: Connection, state: str, year: int) -> Iterator[Headline]:
    rows = connection.execute(
        f"""
        select method, is_reliable, is_average_reliable, average_5_years, average_5_years_low,
            average_5_years_high, rate_3_years, rate_3_years_low, rate_3_years_high, rate_range,
            count_warning, warning
        from {PERFORMANCE} where state = ? and year = ?
        """,
        [state, year],
    ).fetchall()
    for method, is_reliable, is_average_reliable, *figures, count_warning, warning in rows:
        average, least, most, rate, low, high, rate_range = figures
        topic = _topic(state, year, method)
        if average is not None:
            label = f"deaths a year with a driver at .08+, {year - 4} to {year}"
            limits = f"{least:,.1f} to {most:,.1f}"
            flags = is_average_reliable, count_warning
            yield Headline(topic, f"{average:,.1f}", label, limits, *flags)
        if rate is not None:
            label = (
                f"deaths with a driver at .08+ per 100 million miles, {year - 2} to {year}: the "
                f"{rate_range} range for grants"
            )
            yield Headline(
                topic, f"{rate:.3f}", label, f"{low:.3f} to {high:.3f}", is_reliable, warning
            )


def _forecast(connection: Connection, state: str | None, band: str) -> Iterator[Headline]:
    """Of the setting's state, or else of the whole, in the latest year that has one."""
    rows = connection.execute(
        f"""
        select states, year, total, count, low, high, warning, rate_years, rate, rate_low,
            rate_high, chance_low, chance_mid, chance_high
        from {with_nation("forecasts")}
        where population = 'fatalities_by_driver_bac' and band = $band
            and state = coalesce($state, state)
        order by area = 'US' desc, year desc, length(states) desc, state = 'all', state
        limit 1
        """,
        {"state": state, "band": band},
    ).fetchall()
    for states, year, total, count, low, high, warning, years, rate, least, most, *chances in rows:
        topic = f"Forecast of NHTSA's figure, {states_in_words(states)}, {year}"
        label = f"of {total:,} deaths are forecast to be in crashes with a driver at {band}"
        yield Headline(topic, whole(count), label, f"{whole(low)} to {whole(high)}", True, warning)
        if years:
            ranges = zip(["low", "mid", "high"], chances, strict=True)
            odds = ", ".join(f"{name} {chance:.0%}" for name, chance in ranges)
            label = f"per 100 million miles is the forecast rate for grants (chances: {odds})"
            yield Headline(topic, f"{rate:.3f}", label, f"{least:.3f} to {most:.3f}", True, warning)
