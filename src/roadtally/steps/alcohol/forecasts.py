"""Each driver's chances in NHTSA's imputations to come, as a table."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

from roadtally.kernels.alcohol.covariates import CELL_COLUMNS
from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.forecast import FITS, Example, forecast
from roadtally.sql import literal
from roadtally.steps.alcohol.years import KEYS, Year, beside, each_year, stacked

CHANCES = KEYS | {
    "threshold": pa.int8(),
    "chances": pa.large_list(pa.float32()),
    "dispersion": pa.float64(),
}


def forecast_chances(
    plan: DuckDBPyRelation,
    covariates: DuckDBPyRelation,
    people: DuckDBPyRelation,
    thresholds: Sequence[int],
    seed: int,
) -> pa.Table:
    wanted = plan.select("year, area, reference_years").order("year, area").fetchall()
    needed = sorted({year for *_, years in wanted for year in years})
    untested = covariates.filter(f"year in {needed} and tested_bac is null")
    keys = ", ".join(KEYS)
    published = people.filter("published_bacs is not null").select(
        f"{keys}, published_bacs as bacs"
    )
    examples = [
        (one.year, Example(one.people, np.stack(one.records["bacs"].to_numpy())))
        for one in each_year(untested.join(published, keys), CELL_COLUMNS, ["bacs"])
    ]
    tables = (
        table
        for year, area, years in wanted
        for one in each_year(
            covariates.filter(f"year = {year} and area = {literal(area)}"), CELL_COLUMNS
        )
        for table in _drivers(one, [of for at, of in examples if at in years], thresholds, seed)
    )
    return stacked(tables, CHANCES)


def _drivers(
    year: Year, examples: Sequence[Example], thresholds: Sequence[int], seed: int
) -> Iterator[pa.Table]:
    people, dice = year.people, Dice((seed, "forecast"))
    is_driver = pc.equal(year.records["role"], "driver")
    positive = [threshold for threshold in thresholds if threshold > 0]
    found = forecast(people.where(~people.is_tested), examples, positive, dice)
    for threshold in thresholds:
        is_reached = np.maximum(people.tested_bac, 0) >= threshold
        chances = np.repeat(is_reached.astype(np.float32)[:, None], 3 + FITS, axis=1)
        one = found.get(threshold)
        if one:
            chances[~people.is_tested] = np.column_stack(
                [one.fitted, one.drifted, one.tilted, one.drawn]
            )
        yield beside(
            year.records,
            threshold=np.full(len(chances), threshold),
            chances=chances,
            dispersion=np.full(len(chances), one.dispersion if one else 1.0),
        ).filter(is_driver)
