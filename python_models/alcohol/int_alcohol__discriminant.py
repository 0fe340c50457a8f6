import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.kernels.alcohol.covariates import CELL_COLUMNS, COVARIATES, cells_from, compact
from roadtally.kernels.alcohol.discriminant import LIMITS, chances_over_limits
from roadtally.sql import literal
from roadtally.steps.alcohol.yearly import KEYS


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Each person's chances of .01+ and .10+ by the 1986 method, fitted a year at a time."""
    read_settings(dbt.ref("stg_run__settings"))
    everyone = dbt.ref("int_alcohol__people").select(*KEYS, "tested_bac", *CELL_COLUMNS)
    input_years = dbt.ref("int_alcohol__years")
    years = []
    for year, area in input_years.select("year, area").fetchall():
        rows = everyone.filter(f"year = {year} and area = {literal(area)}")
        people = compact(rows.to_arrow_reader(100_000))
        factors = cells_from(people)
        chances = chances_over_limits(
            [factors[name].codes for name in ("model_class", *COVARIATES)],
            people["tested_bac"].cast(pa.float64()).to_numpy(),
        )
        lists = pa.FixedSizeListArray.from_arrays(chances.ravel(), len(LIMITS))
        years.append(
            people.select(KEYS).append_column("chance_bacs", lists.cast(pa.list_(pa.float64())))
        )
    return pa.concat_tables(years)
