"""python -m studies.alcohol [PART ...] [--repetitions N] [--data DIR] [--out DIR]"""

import argparse
import os
import subprocess
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from threadpoolctl import threadpool_limits

from roadtally.demo import write_demo
from roadtally.kernels.alcohol.people import People
from studies.alcohol.plots import save_plots
from studies.alcohol.scoring import (
    OWN_METHODS,
    Method,
    Results,
    judged,
    mice_methods,
    repeat,
    roadtally,
    summary,
)
from studies.alcohol.tasks import (
    CHOSEN_ON,
    DEMO_SCALE,
    DEMO_SEED,
    NATION,
    PUERTO_RICO,
    SEED,
    VIRGINIA,
    Task,
    built,
    hidden_results,
    people_of,
    records_of,
    simulated_years,
)
from studies.mice import find_mice

PARTS = ["nation", "places", "mice"]


def main() -> None:
    options = _options()
    threadpool_limits(1)
    repetitions, parts = range(options.repetitions), options.parts or PARTS
    nation = built(options.data / NATION) if options.data else None
    if nation is None:
        print("Hidden results are skipped: give --data, or set ROADTALLY_TEST_DATA.")
    if "nation" in parts:
        _national(hidden_results(nation) if nation else None, repetitions, options.out)
    if nation and "places" in parts:
        _places(options.data, people_of(records_of(nation)), repetitions)
    if nation and "mice" in parts:
        _against_mice(hidden_results(nation), options.mice_repetitions)


def _national(hidden: Task | None, repetitions: range, out: Path) -> None:
    tables = {}
    if hidden:
        results = repeat(hidden, OWN_METHODS, repetitions, SEED)
        tables["hidden actual"] = _reported("Hidden results", results, "actual")
        _print_halves(tables["hidden actual"])
    with TemporaryDirectory() as folder:
        simulated = simulated_years(built(write_demo(Path(folder), "fars", DEMO_SCALE, DEMO_SEED)))
    results = repeat(simulated, OWN_METHODS, repetitions, SEED)
    tables["simulated process"] = _reported("Simulated years, process", results, "process")
    tables["simulated actual"] = _reported("Simulated years, actual share", results, "actual")
    by_category = pd.concat(tables, names=["task"])
    out.mkdir(parents=True, exist_ok=True)
    by_category.to_csv(out / "alcohol_coverage.csv")
    save_plots(by_category.reset_index(), out)
    print(f"\nEach category's results, and the plots, are in {out}", flush=True)


def _places(data: Path, nation: People, repetitions: range) -> None:
    borrowing = partial(roadtally, references=[nation.where(nation.is_tested)])
    methods: dict[str, Method] = {"alone": roadtally, "with 2001": borrowing}
    for path in (VIRGINIA, PUERTO_RICO):
        results = repeat(hidden_results(built(data / path)), methods, repetitions, SEED)
        _reported(f"Hidden results, {path}", results, "actual")


def _options() -> argparse.Namespace:
    data = os.environ.get("ROADTALLY_TEST_DATA")
    parser = argparse.ArgumentParser(prog="python -m studies.alcohol")
    parser.add_argument("parts", nargs="*", help=f"Of {', '.join(PARTS)}. Default: all.")
    parser.add_argument("--repetitions", type=int, default=500)
    parser.add_argument("--mice-repetitions", type=int, default=10, help="each takes 40 seconds")
    parser.add_argument("--data", type=Path, default=data, help="the folder of real data")
    parser.add_argument("--out", type=Path, default=Path("output/studies"))
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    if options.repetitions < 2:
        parser.error("--repetitions must be at least 2")
    return options


def _print_halves(by_category: pd.DataFrame) -> None:
    rows = by_category.loc["roadtally"].reset_index().query("band != '.15+'")
    half = rows["category"].isin(CHOSEN_ON).map({True: "chosen on", False: "other states"})
    parts = rows.groupby(half.where(rows["breakdown"] == "state", "no state"))["coverage"]
    print(
        parts.agg(count="size", mean="mean", under_90=lambda one: (one < 90).sum())
        .round(1)
        .to_string()
    )
    print("Under 90%:", rows.query("coverage < 90").round(2).to_string(), sep="\n", flush=True)


def _against_mice(task: Task, repetitions: int) -> None:
    rscript = find_mice()
    if rscript is None:
        print("\nmice is missing: put an Rscript that has it on PATH, or set RSCRIPT.")
        return
    runs = []
    for repetition in range(repetitions):
        try:
            runs.append(repeat(task, OWN_METHODS | mice_methods(rscript), [repetition], SEED))
        except subprocess.CalledProcessError:
            print(f"mice failed in repetition {repetition}, which is left out for every method.")
    if runs:
        figures, scores = pd.concat(r.figures for r in runs), pd.concat(r.scores for r in runs)
        results = Results(figures.reset_index(drop=True), scores)
        _reported("Hidden results, paired with mice", results, "actual")


def _reported(title: str, results: Results, target: str) -> pd.DataFrame:
    """Prints a summary of each breakdown, and returns one of each category."""
    rows = judged(results.figures, target)
    print(f"\n{title} (percent)")
    print(summary(rows, ["method", "breakdown", "band"]).round(2).to_string())
    print(summary(rows, ["method", "band"]).round(2).to_string())
    scores = results.scores.groupby("method")["brier_score"].agg(brier_score="mean", se="sem")
    print(scores.round(4).to_string(), flush=True)
    by = ["method", "breakdown", "category", "band"]
    return summary(rows, by).assign(total=rows.groupby(by)["total"].mean())


if __name__ == "__main__":
    main()
