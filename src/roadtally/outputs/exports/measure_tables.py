"""The core performance measures, their targets, and the pedestrians and cyclists killed."""

from collections.abc import Iterator

import pandas as pd

from roadtally.outputs import scorecard
from roadtally.outputs.exports.cells import LABELS, limit, note, percent, whole
from roadtally.outputs.exports.sheet import Sheet
from roadtally.outputs.report.headlines import confidence_in_words
from roadtally.outputs.report.places import states_in_words
from roadtally.outputs.report.wording import half_up
from roadtally.outputs.results import Connection
from roadtally.outputs.subject import chosen_state

_BANDS = {band: f"driver's BAC {band}" for band in [".00", ".01-.07", ".08+"]} | {"all": "total"}


def measure_tables(connection: Connection) -> Iterator[Sheet]:
    rows = scorecard.scorecard(connection)
    places = rows["state"].unique()
    state = chosen_state(connection) or ("all" if "all" in places else min(places, default=""))
    if len(rows := rows[rows["state"] == state].reset_index(drop=True)):
        name = states_in_words(rows["states"][0])
        yield _measures(rows, name)
        yield _targets(connection, name)
        yield _nonoccupants(connection, state, name)


def _measures(rows: pd.DataFrame, name: str) -> Sheet:
    rows, years = scorecard.with_years(rows)
    last = rows["last_year"][0]
    columns = {year: (year, 7) for year in years} | {
        "average_5_years": (f"average, {last - scorecard.YEARS + 1} to {last}", 9),
        "next_year_projection": (f"projected, {last + 1}", 11),
        "trend": ("trend", 8),
        "targets": ("targets", 23),
    }
    columns = {key: shown for key, shown in columns.items() if rows[key].notna().any()}
    table = pd.DataFrame(
        {"measure": rows["label"] + rows["is_reliable"].map({True: "", False: " *"})}
    )
    decimals = {}
    for key, (heading, _) in columns.items():
        table[heading] = rows[key]
        if pd.api.types.is_numeric_dtype(rows[key]):
            decimals[heading] = scorecard.decimals(rows, key)
            table[heading] = _rounded(rows[key], decimals[heading])
    return Sheet(
        "Core measures",
        f"Core performance measures: {name}",
        table,
        " ".join([scorecard.NOTE, *_footnotes(rows)]),
        decimals=decimals,
        widths=[27, *(width for _, width in columns.values())],
    )


def _rounded(values: pd.Series, decimals: list[int]) -> pd.Series:
    scale = pd.Series(10.0, values.index) ** decimals
    return half_up(values * scale) / scale


def _footnotes(rows: pd.DataFrame) -> Iterator[str]:
    """Each warning once, after the measures that have it."""
    if not rows["is_reliable"].all():
        yield "* Unreliable in some year: too few fatalities, or too few test results."
    warned = rows.assign(warning=rows["warning"].astype("string").str.split("; ")).explode(
        "warning"
    )
    for warning, labels in warned.groupby("warning", sort=False)["label"]:
        numbers = ", ".join(labels.str.split().str[0].unique())
        yield f"{numbers}: {warning}."


def _targets(connection: Connection, name: str) -> Sheet:
    rows = scorecard.targets(connection)
    shown = [max(one.decimals, int("-" in one.period)) for one in rows.itertuples()]
    rising = rows["is_rising"].map({True: "the trend is rising"})
    table = rows[["label", "period", "target"]].rename(columns={"label": "measure"})
    table["actual or projected"] = _rounded(rows["compared"], shown)
    table["status"] = rows["status"]
    table["note"] = [
        "; ".join(filter(pd.notna, one)) or None for one in zip(rising, rows.warning, strict=True)
    ]
    return Sheet(
        "Targets",
        f"Performance targets: {name}",
        table,
        "Met and missed go by the actual figure; on track and not on track go by the projection. "
        "A period of five years is a target for their average.",
        decimals={"target": list(rows["decimals"]), "actual or projected": shown},
    )


def _nonoccupants(connection: Connection, state: str, name: str) -> Sheet:
    cells = [
        f"max({figure}) filter (driver_bac = '{band}') as \"{words}{unit}\""
        for band, words in _BANDS.items()
        for figure, unit in [(whole("count"), ""), (percent("share"), " (%)")]
    ]
    ends = {"low": limit("low"), "high": limit("high")}
    cells += [
        f"max({sql}) filter (driver_bac = '.08+') as \"driver's BAC .08+, {end} (%)\""
        for end, sql in ends.items()
    ]
    listed = "string_agg(driver_bac, ', ' order by driver_bac) filter (not is_reliable)"
    thin = f"'unreliable where the driver''s BAC is ' || replace({listed}, 'all', 'total')"
    rows = connection.sql(
        f"""
        with latest as (
            from marts.alcohol_nonoccupants where state = ? qualify year = max(year) over ()
        ),
        with_totals as (
            from latest union all by name
            select distinct year, person_type, own_bac, 'all' as driver_bac, total as count,
                1 as share, true as is_reliable, method, year_status, warning
            from latest where own_bac = 'all'
        )
        select year, if(person_type = 'pedestrian', 'Pedestrians', 'Bicyclists') as killed,
            replace(own_bac, 'all', 'total') as "their own BAC", {", ".join(cells)}, {LABELS},
            {note(thin, "warning")}
        from with_totals group by year, person_type, own_bac, method, year_status, warning
        order by person_type desc, own_bac
        """,
        params=[state],
    ).df()
    return Sheet(
        "Pedestrians and cyclists",
        f"Pedestrians and bicyclists killed, by their own BAC and the driver's: {name}",
        rows,
        "The driver's BAC is the highest among the crash's drivers. Percentages are of all the "
        f"pedestrians or bicyclists killed. Low and high are {confidence_in_words(connection)} "
        "confidence limits.",
    )
