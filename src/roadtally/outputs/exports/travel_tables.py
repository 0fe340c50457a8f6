"""The tables of the NHTS weighting plan, under its numbers, for this build's survey."""

from collections.abc import Iterator

from roadtally.outputs.exports.sheet import Sheet
from roadtally.outputs.report.headlines import confidence_in_words
from roadtally.outputs.report.travel.survey import MAIN_DAYS
from roadtally.outputs.results import Connection
from roadtally.sql import identifier, literal

_NOTE = "concat_ws('; ', case when not is_reliable then 'unreliable' end, warning) as note"
_STATISTICS = 'n, sum, mean, min, max, sd as "SD", cv as "CV (%)", uwe as "UWE"'
_SHARES = """margin, category, 100 * unweighted_share as "unweighted (%)",
    100 * design_share as "design-weighted (%)", 100 * weighted_share as "final (%)",
    100 * benchmark_share as "population (%)" from marts.travel_benchmarks"""


def _weights(title: str, level: str, stage: str, days: str = MAIN_DAYS) -> tuple[str, str]:
    return (
        f"{title}, by stratum",
        f"""
        select days, category as stratum, {_STATISTICS}, method from marts.travel_weight_summary
        where level = '{level}' and {days} and stage = '{stage}'
        qualify rank() over (order by method = 'published' desc) = 1
        order by breakdown, category
        """,
    )


_TABLES = {
    "1": (
        "Responses by stratum",
        """
        select stratum, count(*) as responses, sum(design_weight) as "design-weighted households"
        from marts.travel_households group by all order by all
        """,
    ),
    "3": _weights("Design weights", "household", "design"),
    "4": (
        "Frame covariates tested against response",
        "select rank, * exclude (rank) from marts.travel_response_tests order by rank",
    ),
    "5": (
        "Leaves of the tree of response rates",
        """
        select description, addresses, respondents, 100 * response_rate as "response rate (%)"
        from marts.travel_response_tree where is_leaf order by response_rate, node
        """,
    ),
    "6, 7, 9, 10": (
        "Responding households against the population",
        f"select {_SHARES} where level = 'household' and {MAIN_DAYS} order by margin, category",
    ),
    "8": (
        "Values before and after imputation",
        """
        select level, column_name, category, raw_n, 100 * raw_share as "raw (%)",
            imputed_n, 100 * imputed_share as "imputed (%)"
        from marts.travel_imputation_summary order by level, column_name, category
        """,
    ),
    "11": _weights("Raked household weights", "household", "raked"),
    "12": _weights("Final household weights", "household", "final"),
    "13": _weights("Person weights", "person", "final"),
    "14": (
        "Responding people against the population",
        f"select {_SHARES} where level = 'person' and {MAIN_DAYS} order by margin, category",
    ),
    "15": (
        "Roadtally's weights at each stage",
        f"""
        select days, level, stage, {_STATISTICS} from marts.travel_weight_summary
        where method = 'computed' and breakdown = 'total'
        order by days desc, level, stage = 'final', stage
        """,
    ),
    "A1": _weights("7-day trip weights", "trip", "final", "days = 7"),
    "A2": _weights("5-day trip weights", "trip", "final", "days = 5"),
    "A3": _weights("5-day person weights", "person", "final", "days = 5"),
    "A4": _weights("2-day household weights", "household", "final", "days = 2"),
    "A5": _weights("2-day person weights", "person", "final", "days = 2"),
    "A6": _weights("2-day trip weights", "trip", "final", "days = 2"),
}


def travel_tables(connection: Connection) -> Iterator[Sheet]:
    estimates = connection.sql(
        f"""
        select days, replace(measure, '_', ' ') as measure, method, n, estimate,
            moe as "margin of error", {_NOTE}
        from marts.travel_estimates where breakdown = 'total' and is_preferred
        order by days desc, measure
        """
    ).df()
    title = f"Travel estimates, with {confidence_in_words(connection)} margins of error"
    note = "Method: published is the weights that came with the survey, computed is Roadtally's."
    yield Sheet("Travel estimates", title, estimates, note)
    yield _shares(connection, title.replace("Travel estimates", "Shares of trips"), note)
    yield from _breakdowns(connection, title, note)
    for number, (title, query) in _TABLES.items():
        rows = connection.sql(query).df()
        whose = note if "method" in rows else "Any weights are Roadtally's."
        yield Sheet(f"Weighting {number}", title, rows, whose)


def _shares(connection: Connection, title: str, note: str) -> Sheet:
    shares = "from marts.travel_estimates where measure = 'trip_share' and breakdown != 'total'"
    names = [name for (name,) in connection.sql(f"select distinct breakdown {shares}").fetchall()]
    cases = " ".join(f"when {literal(name)} then {identifier(name)}" for name in ["mode", *names])
    rows = connection.sql(
        f"""
        select days, replace(breakdown, '_', ' ') as "by",
            replace(case breakdown {cases} end, '_', ' ') as category, method,
            100 * estimate as "share (%)", 100 * moe as "margin of error (% points)",
            100 * low as "low (%)", 100 * high as "high (%)", {_NOTE}
        {shares} and is_preferred order by days desc, breakdown, rowid
        """
    ).df()
    return Sheet("Trip shares", title, rows, note)


def _breakdowns(connection: Connection, title: str, note: str) -> Iterator[Sheet]:
    """A sheet for each, with every measure that has it, and that measure's total."""
    query = "select distinct breakdown from marts.travel_estimates where breakdown != 'total'"
    for (breakdown,) in sorted(connection.sql(query).fetchall()):
        parts = breakdown.split("+")
        groups = [
            f"if(breakdown = 'total', 'Total', replace({identifier(part)}, '_', ' '))"
            f" as {identifier(part + ' ')}"
            for part in parts
        ]
        rows = connection.execute(
            f"""
            select days, replace(measure, '_', ' ') as measure, {", ".join(groups)}, method, n,
                estimate, moe as "margin of error", low, high, {_NOTE}
            from marts.travel_estimates
            where breakdown in ('total', $breakdown) and is_preferred and measure != 'trip_share'
            qualify bool_or(breakdown = $breakdown) over (partition by days, measure)
            order by days desc, measure, breakdown = 'total', rowid
            """,
            {"breakdown": breakdown},
        ).df()
        words = " and ".join(parts).replace("_", " ")
        yield Sheet(
            f"Travel by {words}",
            title.replace(",", f" by {words},", 1),
            rows.rename(columns=str.strip),
            note,
        )
