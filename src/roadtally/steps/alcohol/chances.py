"""The 1986 method's chances, as a table."""

from collections.abc import Iterable

import pyarrow as pa

from roadtally.kernels.alcohol.covariates import COVARIATES
from roadtally.kernels.alcohol.discriminant import chances_over_limits
from roadtally.steps.alcohol.years import KEYS, Year, beside, stacked

CHANCES = KEYS | {"role": pa.string(), "chance_01": pa.float64(), "chance_10": pa.float64()}


def discriminant_chances(years: Iterable[Year]) -> pa.Table:
    return stacked(map(_chances, years), CHANCES)


def _chances(year: Year) -> pa.Table:
    chances = chances_over_limits(
        [year.covariates[name].codes for name in ("model_class", *COVARIATES)],
        year.records["tested_bac"].cast(pa.float64()).to_numpy(),
    )
    return beside(year.records, chance_01=chances[:, 0], chance_10=chances[:, 1])
