"""python -m studies.travel: prints the table of docs/validation.md."""

import argparse
import os
from pathlib import Path

import pandas as pd
from threadpoolctl import threadpool_limits

from studies.travel.populations import nhts_2017, synthetic
from studies.travel.trials import RULES, repeat, summary


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repetitions", type=int, default=500)
    parser.add_argument("--invited", type=int, default=10_000)
    parser.add_argument("--replicates", type=int, default=50)
    parser.add_argument("--seed", type=int, default=2026)
    parser.add_argument("--out", type=Path, default=Path("output/studies"))
    given = parser.parse_args()
    threadpool_limits(1)
    frames = {"synthetic": synthetic()}
    if shared := os.environ.get("ROADTALLY_TEST_DATA"):
        frames["2017 NHTS"] = nhts_2017(Path(shared))
    else:
        print("ROADTALLY_TEST_DATA is not set, so the 2017 households are left out.")
    sizes = given.repetitions, given.invited, given.replicates
    tables = {}
    for name, frame in frames.items():
        for rule in RULES:
            tables[name, rule] = summary(repeat(frame, rule, *sizes, given.seed))
            print(f"\n{name}, rule {rule}\n{tables[name, rule].round(4).to_string()}", flush=True)
    given.out.mkdir(parents=True, exist_ok=True)
    pd.concat(tables, names=["population", "rule"]).to_csv(given.out / "travel.csv")


main()
