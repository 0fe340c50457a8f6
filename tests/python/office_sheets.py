"""The alcohol sheets of a QuickBuild, without the marts that they do not read."""

import json

from roadtally.outputs.exports.fact_sheet_tables import fact_sheet_tables
from roadtally.outputs.exports.planning_tables import planning_tables
from roadtally.outputs.subject import subject_of
from roadtally.settings import defaults

TWINS = ["fact_sheet", "victims", "performance", "projections", "forecasts"]


def with_marts(build):
    for name in [*TWINS, "testing", "counties", "regressions", "among", "forecast_backtests"]:
        build.ref(f"alcohol_{name}")
    for name in TWINS:
        build.ref(f"alcohol_national_{name}")
    facts = {"confidence": "0.95", "state": build.settings.get("state", "null")}
    facts["bac_thresholds"] = json.dumps(build.settings.get("bac_thresholds", [8, 10]))
    facts["regressions"] = json.dumps(
        defaults()["regressions"] | build.settings.get("regressions", {})
    )
    build.connection.execute(
        "create or replace table marts.run_info as select unnest(?) as name, unnest(?) as value",
        [list(facts), list(facts.values())],
    )
    return build.connection


def titled_sheets(build):
    connection = with_marts(build)
    subject = subject_of(connection)
    sheets = [*planning_tables(connection, subject), *fact_sheet_tables(connection, subject)]
    return [sheet for sheet in sheets if len(sheet.rows)]


def office_sheets(build):
    return {sheet.name: sheet.rows for sheet in titled_sheets(build)}
