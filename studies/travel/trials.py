"""Samples weighted by the product's kernels, and estimated by its SQL functions."""

from collections.abc import Mapping
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from roadtally.demo.population import expand
from roadtally.kernels.arrays import Ints, random_stream
from roadtally.settings import load_settings
from roadtally.steps.travel.replicates import replicates_table
from roadtally.steps.travel.survey import Survey
from roadtally.steps.travel.weights import weights_table
from studies.travel.populations import Frame
from tests.python.macro_runner import create_travel_functions

RULES: dict[str, dict[str, Any]] = {
    "all": {"trim_rerake": "all"},
    "plan": {"trim_rerake": ["day", "month"]},
}


def repeat(
    frame: Frame, rule: str, repetitions: int, invited: int, replicates: int, seed: int
) -> pd.DataFrame:
    """A row for each repetition and figure. The rules are given the same samples."""
    connection = duckdb.connect(config={"threads": 1})
    connection.execute(
        """
        create table households (
            household_id int, cluster_no int, variance_stratum int, stratum_households int,
            replicate_weights double[], replicate_weights_5day double[],
            replicate_weights_2day double[]
        )
        """
    )
    create_travel_functions(connection, "households", intervals="replicates")
    targets, found = _targets(frame), []
    for repetition in range(repetitions):
        drawn = frame.respondents(invited, random_stream(seed, "sample", repetition))
        survey, rows = _survey(frame, drawn, targets)
        given = {"replicates": replicates, "seed": seed * repetitions + repetition}
        settings = load_settings(RULES[rule] | given)
        weights = connection.from_arrow(weights_table(survey, settings))
        if replicates:
            drawn_again = connection.from_arrow(replicates_table(survey, weights, settings))
            weights = weights.join(drawn_again, "level, days, record_no")
        found.append(_estimates(connection, frame, survey, rows, weights.to_arrow_table()))
    figures = pd.concat(found, ignore_index=True)
    return figures.assign(truth=figures["figure"].map(frame.truth()))


def summary(figures: pd.DataFrame) -> pd.DataFrame:
    """For each figure: biases relative to the truth, coverage, and errors over the true one."""
    error = figures["estimate"] - figures["truth"]
    true_se = error.groupby(figures["figure"]).transform("std")
    measures = {
        "unweighted_bias": figures["unweighted"] / figures["truth"] - 1,
        "bias": error / figures["truth"],
        "taylor_coverage": error.abs() <= figures["taylor_moe"],
        "replicate_coverage": error.abs() <= figures["moe"],
        "taylor_se_ratio": figures["se"] / true_se,
        "replicate_se_ratio": figures["replicate_se"] / true_se,
    }
    return pd.DataFrame(measures).groupby(figures["figure"]).mean()


def _targets(frame: Frame) -> pd.DataFrame:
    rows = [
        (level, 7, margin, category, count * frame.copies, np.nan)
        for level, table in frame.margins.items()
        for margin, column in table.items()
        for category, count in column.value_counts().sort_index().items()
    ]
    columns = ["level", "days", "margin", "category", "target", "se"]
    return pd.DataFrame(rows, columns=columns).assign(is_soft=False)


def _survey(frame: Frame, drawn: Ints, targets: pd.DataFrame) -> tuple[Survey, dict[str, Ints]]:
    """The respondents as the weighting takes them, and their rows in the population."""
    firsts = np.searchsorted(frame.homes, drawn)
    homes, numbers = expand(np.searchsorted(frame.homes, drawn, "right") - firsts)
    rows = {"household": drawn, "person": firsts[homes] + numbers - 1}
    cells = {
        (level, str(margin)): pd.Categorical(column.iloc[rows[level]].tolist())
        for level, table in frame.margins.items()
        for margin, column in table.items()
    }
    strata = pd.Series(cells["household", "stratum"]).astype(object)
    sizes = targets.query("level == 'household' and margin == 'stratum'").set_index("category")
    design = strata.map(sizes["target"]) / strata.map(strata.value_counts())
    households = pd.DataFrame(
        {"stratum": strata, "variance_stratum": strata, "design_weight": design}
    ).assign(cluster_no=np.arange(len(drawn)))
    preset = {"trim_loosen_cap": True, "zero_trip_margins": []}
    return Survey(preset, households, homes, {7: np.arange(len(drawn))}, cells, targets), rows


def _estimates(
    connection: duckdb.DuckDBPyConnection,
    frame: Frame,
    survey: Survey,
    rows: Mapping[str, Ints],
    weights: pa.Table,
) -> pd.DataFrame:
    strata = pd.factorize(survey.households["stratum"])[0]
    homes = {"household": np.arange(len(strata)), "person": survey.person_households}
    values = pd.concat(
        table.iloc[rows[level]]
        .astype(float)
        .assign(level=level, household_id=homes[level], record_no=np.arange(len(rows[level])))
        .melt(["level", "household_id", "record_no"], var_name="figure", value_name="y")
        for level, table in frame.values.items()
    )
    connection.register("sampled", pa.table({"id": homes["household"], "stratum": strata}))
    connection.register("weights", weights)
    connection.register("measured", pa.Table.from_pandas(values, preserve_index=False))
    has_replicates = "factors" in weights.column_names
    replicated = "list_transform(factors, lambda f: f * weight)" if has_replicates else "null"
    connection.execute(
        f"""
        delete from households;
        insert into households (household_id, cluster_no, variance_stratum)
        select id, * from sampled;
        create or replace table records as
        select measured.*, weight, {replicated} as reps
        from measured join weights using (level, record_no)
        """
    )
    count = len(weights["factors"][0]) if has_replicates else 0
    scaled = f", replicate_weights := 'reps', replicate_scale := 1 / {count}"
    calls = """
        from travel_total('(from records where figure like ''total%'')', 'y', {0})
        union all by name
        from travel_mean('(from records where figure not like ''total%'')', 'y', {0})
        order by figure
    """
    options = "group_by := 'figure', weight := 'weight'"
    figures = connection.sql(calls.format(options + scaled * has_replicates)).df()
    figures["taylor_moe"] = connection.sql(calls.format(options)).df()["moe"]
    sizes = values["level"].map({level: len(table) for level, table in frame.values.items()})
    scales = np.where(values["figure"].str.startswith("total"), sizes * frame.copies, 1)
    unweighted = (values["y"] * scales).groupby(values["figure"]).mean()
    return figures.assign(unweighted=figures["figure"].map(unweighted))
