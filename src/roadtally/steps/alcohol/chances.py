"""The 1986 method's chances, as a table."""

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.kernels.alcohol.covariates import COVARIATES, is_child
from roadtally.kernels.alcohol.discriminant import chances_over_limits
from roadtally.parallel import each
from roadtally.steps.alcohol.years import KEYS, Year, beside, each_year, stacked

CHANCES = KEYS | {"role": pa.string(), "chance_01": pa.float64(), "chance_10": pa.float64()}


def discriminant_chances(covariates: DuckDBPyRelation, threads: int = 1) -> pa.Table:
    years = each_year(covariates, ["model_class", *COVARIATES])
    return stacked(each(_chances, years, threads), CHANCES)


def _chances(year: Year) -> pa.Table:
    tested_bac = year.records["tested_bac"].cast(pa.float64()).to_numpy()
    chances = chances_over_limits([factor.codes for factor in year.covariates.values()], tested_bac)
    chances[np.isnan(tested_bac) & is_child(year.covariates)] = 0
    return beside(year.records, chance_01=chances[:, 0], chance_10=chances[:, 1])
