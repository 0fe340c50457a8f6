"""The bootstrap replicates, as a table."""

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.dbt_models import counter
from roadtally.kernels.arrays import Floats, Ints, random_stream
from roadtally.kernels.travel.replicates import replicate
from roadtally.settings import Settings
from roadtally.steps.tables import as_lists, table_with
from roadtally.steps.travel.plan import plan_day_sets, with_target_errors
from roadtally.steps.travel.survey import Survey

REPLICATES = pa.schema(
    {
        "level": pa.string(),
        "days": pa.int32(),
        "record_no": pa.int32(),
        "factors": pa.large_list(pa.float64()),
        "restored_replicates": pa.int32(),
        "redrawn_replicates": pa.int32(),
        "softened_replicates": pa.int32(),
    }
)


def replicates_table(
    survey: Survey,
    weights: DuckDBPyRelation,
    settings: Settings,
    days: DuckDBPyRelation | None = None,
) -> pa.Table:
    """`weights` is int_travel__weights, and `days` int_travel__person_days."""
    plans = plan_day_sets(survey, settings)
    tables = [REPLICATES.empty_table()]
    if not plans:
        return tables[0]
    strata = pd.factorize(survey.households["variance_stratum"], sort=True)[0]
    random = random_stream(settings.seed, "replicates")
    runs = [with_target_errors(survey, plan) for plan in plans]
    clusters = survey.households["cluster_no"].to_numpy()
    on_done = counter("Replicate", settings.replicates)
    drawn = replicate(runs, strata, settings.replicates, random, clusters, on_done)
    for plan, by_level in zip(plans, drawn.weights, strict=True):
        for level, replicated in by_level.items():
            rows = weights.filter(f"level = '{level}' and days = {plan.days}").order("record_no")
            final = rows.select("weight").fetchnumpy()["weight"]
            factors = replicated / final[:, None]
            if (
                days is not None
                and plan.days == 7
                and level == [*by_level][-1]
                and level != "household"
            ):
                tables.append(_week(days, plan.records[level], factors))
            tables.append(
                table_with(
                    REPLICATES,
                    record_no=plan.records[level],
                    level=level,
                    days=plan.days,
                    factors=as_lists(factors),
                    restored_replicates=drawn.restored,
                    redrawn_replicates=drawn.redrawn,
                    softened_replicates=drawn.softened,
                )
            )
    return pa.concat_tables(tables)


def _week(days: DuckDBPyRelation, people: Ints, factors: Floats) -> pa.Table:
    """What restores five weekdays and two weekend days in each replicate of these people."""
    scaled = days.filter("scaled_as is not null").order("day_no").df()
    places = np.searchsorted(people, scaled["person_no"])

    def totals(weights: pd.Series) -> Floats:
        return np.bincount(places, weights, len(people)) @ factors

    parts = np.unique(scaled["scaled_as"]).astype(int)
    if not len(parts):
        return REPLICATES.empty_table()
    wanted = np.outer(parts / 7, totals(scaled["weight"] / scaled["week_factor"]))
    found = np.array([totals(scaled["weight"] * (scaled["scaled_as"] == one)) for one in parts])
    # A small survey's replicate may have drawn no weekend.
    week = np.divide(wanted, found, out=np.ones_like(found), where=found.all(axis=0))
    counts = dict.fromkeys(REPLICATES.names[4:], 0)
    return table_with(
        REPLICATES, record_no=parts, level="week", days=7, factors=as_lists(week), **counts
    )
