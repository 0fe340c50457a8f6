"""What `roadtally sql` prints after a query of records, which may leave out their warnings."""

import re
from collections.abc import Iterator

from roadtally.outputs.results import Connection

_OF_ALCOHOL = r"alcohol_(people|crashes|deaths|\w+_facts)"
_OF_TRAVEL = r"travel_(households|people|days|trips|vehicles|trip_facts)"


def record_warnings(connection: Connection, query: str) -> Iterator[str]:
    query = query.lower()
    # Results of an earlier release lack some of these.
    known = {
        name
        for (name,) in connection.sql(
            "select table_name from duckdb_columns()"
            " where (schema_name, column_name) in (('marts', 'warning'), ('intermediate', 'code'))"
        ).fetchall()
    }
    if re.search(_OF_ALCOHOL, query) and "alcohol_estimates" in known:
        yield from _of_alcohol(connection, query, "alcohol_crashes" in known)
        if "check_run__findings" in known:
            yield from _of_lacking_columns(connection, query)
    if re.search(_OF_TRAVEL, query) and "travel_estimates" in known:
        is_ours = re.search(r"\bweight(_[52]day)?\b(?!\s*:=)", query)
        method = "method = 'computed'" if is_ours else "is_preferred"
        yield from _of_figures(connection, "travel_estimates", "measure", method)


def _of_alcohol(connection: Connection, query: str, records_warn: bool) -> Iterator[str]:
    is_ours = re.search(r"\b(driver_)?bacs\b", query)
    chosen = "method = 'glom'" if is_ours else "is_preferred"
    # Only a query that is plainly of one year is spared the other years' warnings.
    year = re.search(r"\b(?:where|and) year\s*=\s*(\d{4})\b", query)
    years = f"year = {year[1]}" if year and not re.search(r"\b(or|union|join)\b", query) else "true"
    chosen += f" and {years}"
    yield from _of_figures(connection, "alcohol_estimates", "cast(year as varchar)", chosen)
    if records_warn:
        # A year without BACs has no estimates.
        found = connection.sql(
            "select distinct warning from marts.alcohol_crashes"
            f" where lacks_police_drinking and {years} order by all"
        )
        yield from (warning for (warning,) in found.fetchall())
    areas = connection.sql(f"select distinct area from marts.alcohol_estimates where {chosen}")
    if len(areas) > 1 and not re.search(r"\b(area|state|state_name|county_fips)\b", query):
        yield "Puerto Rico is counted in. For the nation, filter on area = 'US'"


def _of_lacking_columns(connection: Connection, query: str) -> Iterator[str]:
    lacking = connection.sql(
        "select distinct column_name, example from intermediate.check_run__findings"
        " where code = 'year_lacks_column' order by all"
    )
    for column, years in lacking.fetchall():
        if column in query:
            yield f"{column} is unknown in {years}"


def _of_figures(connection: Connection, mart: str, scope: str, chosen: str) -> Iterator[str]:
    found = connection.sql(
        f"select warning, string_agg(distinct {scope}, ', ' order by {scope}) from marts.{mart}"
        f" where breakdown = 'total' and {chosen} and warning is not null"
        " group by warning order by all"
    )
    for warning, where in found.fetchall():
        yield f"{warning} ({where})"
