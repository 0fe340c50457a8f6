"""python -m studies.counties: the error and coverage of smoothed county shares."""

import argparse
import sys

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import expit, logit

from roadtally.project import PROJECT_DIR
from roadtally.steps.tables import as_lists

sys.path.append(str(PROJECT_DIR / "tests/python"))
from quick_build import QuickBuild, Relation

IMPUTATIONS = 10
# The chance that the police report drinking, with and without a driver at .08+.
_REPORTED = np.array([0.08, 0.65])


def _state(name: str, spread: float, median: float, rng: np.random.Generator) -> pd.DataFrame:
    """A row for each crash. As at NHTSA, the imputation knows the police's report but no county."""
    counties = rng.integers(15, 160)
    truths = expit(logit(rng.uniform(0.22, 0.4)) + rng.normal(0, spread, counties))
    county = np.repeat(
        np.arange(counties), rng.poisson(rng.lognormal(np.log(median), 1.1, counties))
    )
    is_impaired = rng.random(len(county)) < truths[county]
    reported = (rng.random(len(county)) < _REPORTED[is_impaired.astype(int)]).astype(int)
    is_known = rng.random(len(county)) < rng.beta(5, 5, counties)[county]
    known, over = (np.bincount(reported, one, 2) for one in [is_known, is_known & is_impaired])
    chances = rng.beta(over + 0.5, known - over + 0.5, (IMPUTATIONS, 2)).T[reported]
    draws = np.where(is_known[:, None], is_impaired[:, None], rng.random(chances.shape) < chances)
    return pd.DataFrame(12 * draws).assign(
        state=name,
        county_fips=[f"{name}-{one}" for one in county],
        fatalities=rng.choice([1, 2, 3], len(county), p=[0.92, 0.07, 0.01]),
        truth=truths[county],
    )


def simulated(states: int, spread: float, median: float) -> pd.DataFrame:
    """A row for each crash. `spread` is in log odds; `median` is a county's crashes."""
    rng = np.random.default_rng(1)
    return pd.concat([_state(str(no), spread, median, rng) for no in range(states)])


def county_shares(crashes: pd.DataFrame, is_alone: bool = False) -> pd.DataFrame:
    """Each county's shares beside its truth.

    The states are in builds of 50, or with `is_alone` each in its own.
    """
    rows = pa.table(crashes[["state", "county_fips", "fatalities"]].reset_index(drop=True))
    bacs = as_lists(crashes[list(range(IMPUTATIONS))].to_numpy(np.int8))
    build = QuickBuild()
    build.connection.register("drawn", rows.append_column("preferred_driver_bacs", bacs))
    place = f"2020 as year, state::int // {1 if is_alone else 50} as area"
    labels = "'glom' as method, true as is_headline, false as has_few_tests, '' as warning"
    labels += ", true as is_whole_year"
    for name, query in {
        "alcohol_crashes": f"select {place}, * from drawn",
        "int_alcohol__methods": f"select distinct {place}, state, {labels} from drawn",
    }.items():
        build.connection.execute(f"create table {name} as {query}")
        build.built[name] = Relation(name)
    found = build.table(
        "select county, smoothed.*, shares.share from intermediate.int_alcohol__county_smoothing"
        " as smoothed join intermediate.int_alcohol__county_shares as shares using (state, county)"
    )
    return found.assign(truth=found["county"].map(crashes.groupby("county_fips")["truth"].first()))


def summary(found: pd.DataFrame) -> dict[str, float]:
    smoothed, raw = (
        ((found[one] - found["truth"]) ** 2).mean() for one in ["smoothed_share", "share"]
    )
    covered = found["truth"].between(found["low"], found["high"])
    return {"error_ratio": smoothed / raw, "coverage": covered.mean()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--states", type=int, default=300)
    states = parser.parse_args().states
    rows = [
        {"is_alone": is_alone, "median_crashes": median, "spread": spread}
        | summary(county_shares(simulated(states, spread, median), is_alone))
        for is_alone in [False, True]
        for median in [6, 30]
        for spread in [0.1, 0.25, 0.4]
    ]
    print(pd.DataFrame(rows).round(3).to_string(index=False))


if __name__ == "__main__":
    main()
