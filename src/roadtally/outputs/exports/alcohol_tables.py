"""The tables of DOT HS 809 403, under its numbers, for this build's years and thresholds."""

import json
from collections.abc import Iterator

import pandas as pd

from roadtally.outputs.exports.sheet import Sheet
from roadtally.outputs.report.headlines import confidence_in_words
from roadtally.outputs.results import Connection, run_facts

# Each table's title, populations and breakdown.
_TABLES = {
    "1": ("Fatal crashes and deaths, by the crash's highest BAC", "crashes fatalities", "total"),
    "3b": ("Drivers in fatal crashes, by sex", "drivers", "sex"),
    "4": ("Drivers in fatal crashes, by vehicle type", "drivers", "vehicle_type"),
    "5": ("Drivers in fatal crashes, by age", "drivers", "age_group"),
    "6": ("Drivers killed, by time of day", "killed_drivers", "time_of_day"),
    "7": ("Drivers killed, by crash type and time", "killed_drivers", "crash_type+time_of_day"),
    "8": (
        "Drivers killed, by part of the week and time",
        "killed_drivers",
        "time_of_day+week_part",
    ),
    "9": ("Unbelted drivers of passenger vehicles killed", "killed_unbelted_drivers", "total"),
    "10": ("Drivers killed, by their prior record", "killed_drivers", "prior_record"),
    "11": ("Nonoccupants killed, by their own BAC", "killed_nonoccupants", "person_type"),
}
# The coarser breakdown that gives a table's total columns.
_TOTALS = {"crash_type+time_of_day": "crash_type", "time_of_day+week_part": "week_part"}
_NOTE = (
    "Percent in each band of BAC (g/dL). Method: published is NHTSA's imputations, emulated is "
    "Roadtally's estimate of them, and glom is Roadtally's own. The 1986 method is left out where "
    "police reports or tests are too few for it. "
    "* marks an unreliable figure. Read the warning, if any, before quoting a row."
)
# The tables that go by the highest BAC of anyone but a passenger.
_OF_CRASHES = {"1", "2", "12"}
_NOT_THE_HEADLINE = (
    "These take in pedestrians' and cyclists' BACs, so they are higher than alcohol-impaired "
    "driving deaths (measure C-5): for those, see Deaths by year and Deaths by state. "
)
_FIGURES = "year, area, method, band, share, total, is_reliable, is_preferred, states, warning"
_LABELS = ["states", "warning"]


def alcohol_tables(connection: Connection) -> Iterator[Sheet]:
    thresholds = json.loads(run_facts(connection)["bac_thresholds"])
    quoted = f"band in {[f'.{low:02}+' for low in [1, *thresholds]]}"
    sheets = {
        number: _by_year(connection, quoted, number, *table) for number, table in _TABLES.items()
    }
    roles = connection.sql(
        f"""
        select {_FIGURES}, role as heading, 'deaths' as counted, false as is_total
        from marts.alcohol_fatality_roles where {quoted}
        """
    ).df()
    title = "Deaths in crashes with alcohol, by the role of the person killed"
    sheets["2"] = _wide("2", title, roles, ["band", "area", "year"])
    sheets["3a"] = _errors(connection, quoted)
    states = connection.sql(
        f"""
        select {_FIGURES}, state, band as heading, 'deaths' as counted, false as is_total
        from marts.alcohol_estimates
        where {quoted} and population = 'fatalities' and breakdown = 'state'
        """
    ).df()
    title = "Deaths by state and the crash's highest BAC"
    sheets["12"] = _wide("12", title, states, ["year", "state"])
    for number in sorted(sheets, key=lambda number: (int(number.rstrip("ab")), number)):
        yield sheets[number]


def _by_year(
    connection: Connection, quoted: str, number: str, title: str, populations: str, breakdown: str
) -> Sheet:
    labels = ", ".join(["population"] if breakdown == "total" else breakdown.split("+"))
    rows = connection.execute(
        f"""
        select {_FIGURES}, concat_ws(', ', {labels}, band) as heading,
            case when breakdown = 'total' then population end as counted,
            breakdown != $breakdown as is_total
        from marts.alcohol_estimates
        where {quoted} and population in $populations and breakdown in ($breakdown, $total, 'total')
        """,
        {
            "populations": populations.split(),
            "breakdown": breakdown,
            "total": _TOTALS.get(breakdown, "total"),
        },
    ).df()
    return _wide(number, title, rows, ["area", "year"])


def _wide(number: str, title: str, rows: pd.DataFrame, keys: list[str]) -> Sheet:
    own, old = rows[rows["is_preferred"]], rows[rows["method"] == "discriminant"]
    # A row shows only the preferred method's warning.
    old = old.merge(own[[*keys, "warning"]].drop_duplicates())

    def pivoted(part: pd.DataFrame, values: str, suffix: str = " (%)") -> pd.DataFrame:
        return part.pivot(index=keys, columns="heading", values=values).add_suffix(suffix)

    labels = own.groupby(keys)[["method", *_LABELS]].first()
    counts = own.pivot_table("total", keys, "counted", "first").round().astype("Int64")
    is_thin = pivoted(own, "is_reliable").map(lambda flag: flag is False).reindex(labels.index)
    thin = ["; ".join(is_thin.columns[row]) or None for row in is_thin.to_numpy(bool)]
    parts = [
        labels[["method"]],
        100 * pivoted(own[~own["is_total"]], "share"),
        100 * pivoted(own[own["is_total"]], "share"),
        counts.add_prefix("total "),
        100 * pivoted(old, "share", ", 1986 method (%)"),
        labels[_LABELS].assign(unreliable=thin),
    ]
    table = pd.concat([part.reindex(labels.index) for part in parts], axis=1).reset_index()
    stars = {str(name): list(flags) for name, flags in is_thin.items()}
    note = _NOT_THE_HEADLINE * (number in _OF_CRASHES) + _NOTE
    return Sheet(f"Alcohol {number}", title, table, note, stars)


def _errors(connection: Connection, quoted: str) -> Sheet:
    rows = connection.sql(
        f"""
        select band, area, year, method, 100 * share as "crashes (%)",
            100 * se as "standard error (points)", 100 * low as "low (%)", 100 * high as "high (%)",
            total as "total crashes", states, warning,
            case when not is_reliable then 'crashes (%)' end as unreliable
        from marts.alcohol_estimates
        where is_preferred and {quoted} and population = 'crashes' and breakdown = 'total'
        order by all
        """
    ).df()
    title = f"Fatal crashes by BAC, with {confidence_in_words(connection)} intervals"
    return Sheet("Alcohol 3a", title, rows, _NOT_THE_HEADLINE + _NOTE)
