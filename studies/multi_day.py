"""python -m studies.multi_day: coverage for diaries of a week under integrated weights."""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
import yaml
from scipy import stats

from roadtally.cli.starter import MULTI_DAY_CONFIG
from roadtally.demo.multi_day import Region, make_region, survey_of
from roadtally.errors import InputError
from roadtally.project import PROJECT_DIR

sys.path.append(str(PROJECT_DIR / "tests/python"))
from quick_build import QuickBuild


def figures(region: Region, invited: int, replicates: int, seed: int) -> pd.DataFrame:
    """One survey, from its files to travel_estimates, under the example's config."""
    settings = yaml.safe_load(MULTI_DAY_CONFIG.read_text(encoding="utf-8"))
    with TemporaryDirectory() as folder:
        for name, table in survey_of(region, invited, seed).items():
            if name != "vehicle":
                table.to_csv(Path(folder) / f"{name}.csv", index=False)
        del settings["survey_tables"]["vehicles"]
        given = {"survey_path": folder, "days": [7], "replicates": replicates, "seed": seed}
        build = QuickBuild(**settings | given)
        found = build.table(
            "select estimates.*, taylor.se as taylor_se, taylor.df as taylor_df"
            " from marts.travel_estimates as estimates"
            " join intermediate.int_travel__tables using (measure, breakdown)"
            " join intermediate.int_travel__taylor_estimates as taylor"
            " using (measure_no, breakdown, method, days) where breakdown = 'total'"
        )
    found["taylor_moe"] = stats.t.ppf(0.975, found["taylor_df"]) * found["taylor_se"]
    return found.assign(truth=found["measure"].map(region.truth())).dropna(subset="truth")


def summary(found: pd.DataFrame) -> pd.DataFrame:
    error = found["estimate"] - found["truth"]
    measures = {
        "bias": error / found["truth"],
        "replicate_coverage": error.abs() <= found["moe"],
        "taylor_coverage": error.abs() <= found["taylor_moe"],
        "replicate_se_ratio": found["replicate_se"]
        / error.groupby(found["measure"]).transform("std"),
    }
    return pd.DataFrame(measures).groupby(found["measure"]).mean()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repetitions", type=int, default=400)
    parser.add_argument("--invited", type=int, default=1500)
    parser.add_argument("--replicates", type=int, default=100)
    given = parser.parse_args()
    region = make_region()
    found = []
    for seed in range(given.repetitions):
        try:
            found.append(figures(region, given.invited, given.replicates, seed))
        except InputError as stop:
            print(f"Sample {seed} was refused: {stop}", flush=True)
    print(summary(pd.concat(found, ignore_index=True)).round(4).to_string())


if __name__ == "__main__":
    main()
