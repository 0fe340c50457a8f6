"""python -m studies.risk: do the risk intervals cover a true rate?

Each repetition draws a year of crashes, loses BACs, imputes them by proper draws, and
draws a survey of miles. The rate and its interval come from the macros that risk_rates uses.
"""

import argparse

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.random import Generator

from roadtally.kernels.arrays import Floats, random_stream
from tests.python.macro_runner import macros

_IMPUTATIONS, _STRATA, _HOUSEHOLD_WEIGHT = 10, 4, 10_000
_DRIVERS_IN_A_CRASH = {1: 0.55, 2: 0.38, 3: 0.07}
_IMPAIRED_BY_DAY, _IMPAIRED_BY_NIGHT, _NIGHT_SHARE = 0.08, 0.4, 0.45
_DRIVING_SHARE, _MEAN_MILES = 0.7, 12_000
# Expected crashes and sampled households: the count's error leads in one, the survey's in another.
SIZES = {"few crashes": (150, 2000), "even": (1000, 1000), "small survey": (3000, 300)}


def coverage(crashes: int, households: int, repetitions: int, seed: int) -> pd.Series:
    """The share of intervals that hold the true rate, for each measure."""
    random = random_stream(seed, "risk", crashes, households)
    connection = duckdb.connect(config={"threads": 1})
    for name, draw, size in [("drivers", _drivers, crashes), ("homes", _homes, households)]:
        tables = [draw(size, random) for _ in range(repetitions)]
        numbers = np.arange(repetitions).repeat([len(table) for table in tables])
        connection.register(name, pa.concat_tables(tables).append_column("trial", [numbers]))
    sql = macros()
    events = f"""(
        select trial, st_case, unnest(['all drivers', 'at .08+']) as measure,
            unnest([[1, 1], {sql.impaired("bacs")}]) as events
        from drivers
    )"""
    sample = "(from homes where trial = 0)"
    miles = sql.survey_taylor("homes", [sql._total_of("miles")], ["trial"], sample, "household")
    paired = f"""(
        select counts.*, miles.estimate as miles, miles.se as miles_se
        from ({sql.pooled_counts(events, ["trial", "measure"])}) as counts
        join ({miles}) as miles using (trial)
    )"""
    rates = connection.sql(sql.with_rates(paired)).df()
    drivers = crashes * sum(count * share for count, share in _DRIVERS_IN_A_CRASH.items())
    impaired = _IMPAIRED_BY_NIGHT * _NIGHT_SHARE + _IMPAIRED_BY_DAY * (1 - _NIGHT_SHARE)
    true_miles = households * _HOUSEHOLD_WEIGHT * _DRIVING_SHARE * _MEAN_MILES
    truth = 1e8 * drivers / true_miles * np.where(rates["measure"] == "at .08+", impaired, 1)
    return ((rates["low"] <= truth) & (truth <= rates["high"])).groupby(rates["measure"]).mean()


def _drivers(expected_crashes: int, random: Generator) -> pa.Table:
    crashes = random.poisson(expected_crashes)
    sizes = random.choice(list(_DRIVERS_IN_A_CRASH), crashes, p=list(_DRIVERS_IN_A_CRASH.values()))
    is_night = (random.random(crashes) < _NIGHT_SHARE).repeat(sizes)
    chances = np.where(is_night, _IMPAIRED_BY_NIGHT, _IMPAIRED_BY_DAY)
    is_impaired = random.random(len(chances)) < chances
    is_tested = random.random(len(chances)) < np.where(is_night, 0.55, 0.3)
    drawn = np.empty((len(chances), _IMPUTATIONS), bool)
    for group in (is_night, ~is_night):
        drawn[group] = _proper_draws(is_impaired[group & is_tested], group.sum(), random)
    bacs = 15 * np.where(is_tested[:, None], is_impaired[:, None], drawn).astype(np.int8)
    lists = pa.FixedSizeListArray.from_arrays(bacs.ravel(), _IMPUTATIONS).cast(pa.list_(pa.int8()))
    return pa.table({"st_case": np.arange(crashes).repeat(sizes), "bacs": lists})


def _proper_draws(known: Floats, count: int, random: Generator) -> Floats:
    chances = random.beta(known.sum() + 0.5, len(known) - known.sum() + 0.5, _IMPUTATIONS)
    return np.asarray(random.random((count, _IMPUTATIONS)) < chances)


def _homes(count: int, random: Generator) -> pa.Table:
    """Miles are skewed, and weights vary as the NHTS's do."""
    miles = (random.random(count) < _DRIVING_SHARE) * random.lognormal(-0.32, 0.8, count)
    return pa.table(
        {
            "household": np.arange(count),
            "variance_stratum": np.arange(count) % _STRATA,
            "weight": _HOUSEHOLD_WEIGHT * random.gamma(1.5, 1 / 1.5, count),
            "miles": _MEAN_MILES * miles,
        }
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repetitions", type=int, default=2000)
    count = parser.parse_args().repetitions
    print(pd.DataFrame({name: coverage(*size, count, 2026) for name, size in SIZES.items()}).T)
