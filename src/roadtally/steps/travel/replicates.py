"""The bootstrap replicates, as a table."""

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.dbt_models import counter
from roadtally.kernels.arrays import random_stream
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


def replicates_table(survey: Survey, weights: DuckDBPyRelation, settings: Settings) -> pa.Table:
    """`weights` is int_travel__weights."""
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
            tables.append(
                table_with(
                    REPLICATES,
                    record_no=plan.records[level],
                    level=level,
                    days=plan.days,
                    factors=as_lists(replicated / final[:, None]),
                    restored_replicates=drawn.restored,
                    redrawn_replicates=drawn.redrawn,
                    softened_replicates=drawn.softened,
                )
            )
    return pa.concat_tables(tables)
