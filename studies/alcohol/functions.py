"""python -m studies.alcohol.functions: coverage of differences, shares among a band, and means."""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
from threadpoolctl import threadpool_limits

from roadtally.demo import write_demo
from roadtally.kernels.arrays import Bools, Ints, random_stream
from roadtally.steps.tables import as_lists
from studies.alcohol.scoring import roadtally
from studies.alcohol.tasks import DEMO_SCALE, DEMO_SEED, SEED, Task, built, simulated_years
from tests.python.macro_runner import create_functions

GROUPS = {
    "women": "sex == 'female'",
    "aged 21-24": "age_group == '21-24'",
    "by day": "time_of_day == 'day'",
    "motorcycles": "vehicle_type == 'motorcycle'",
    "Ohio": "state == 'OH'",
}
_CALLS = {
    "difference": ("alcohol_difference(bacs, 8, is_member)", "difference"),
    "among": ("alcohol_among(bacs, 8, is_member)", "share"),
    "mean": ("alcohol_mean(case when is_member then bacs end, at_least := 1)", "estimate"),
}


def _truths(bac: Ints, is_member: Bools) -> dict[str, float]:
    return {
        "difference": float(np.mean(bac[is_member] >= 8) - np.mean(bac[~is_member] >= 8)),
        "among": float(np.mean(is_member[bac >= 8])),
        "mean": float(np.mean(bac[is_member & (bac >= 1)])),
    }


def _figures(task: Task, repetitions: Iterable[int], seed: int) -> Iterator[pd.DataFrame]:
    connection = duckdb.connect(config={"threads": 1})
    create_functions(connection, "alcohol", ["alcohol_difference", "alcohol_among", "alcohol_mean"])
    for repetition in repetitions:
        trial = task(random_stream(seed, "trial", repetition))
        bacs = roadtally(trial.people, random_stream(seed, "roadtally", repetition))
        is_driver = (trial.records["role"] == "driver").to_numpy()
        members = {
            name: trial.records.eval(test).to_numpy()[is_driver] for name, test in GROUPS.items()
        }
        connection.register("drivers", pa.table({"bacs": as_lists(bacs[is_driver]), **members}))
        truths = {name: _truths(trial.true_bac[is_driver], one) for name, one in members.items()}
        for function, (call, result) in _CALLS.items():
            found = connection.sql(
                f"select name, found.{result} as estimate, found.low, found.high from ("
                f" select name, {call} as found"
                " from (unpivot drivers on columns(* exclude (bacs)) into name name"
                " value is_member) group by name)"
            ).df()
            actual = [truths[name][function] for name in found["name"]]
            yield found.assign(function=function, actual=actual)


def coverage(task: Task, repetitions: Iterable[int], seed: int) -> pd.DataFrame:
    """In percent, by group and function. The truth is the mean of the actual values."""
    found = pd.concat(_figures(task, repetitions, seed), ignore_index=True)
    truth = found.groupby(["function", "name"])["actual"].transform("mean")
    found["covered"] = 100 * truth.between(found["low"], found["high"])
    return found.pivot_table("covered", "name", "function")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repetitions", type=int, default=500)
    repetitions = range(parser.parse_args().repetitions)
    threadpool_limits(1)
    with TemporaryDirectory() as folder:
        task = simulated_years(built(write_demo(Path(folder), "fars", DEMO_SCALE, DEMO_SEED)))
    found = coverage(task, repetitions, SEED)
    found.loc["all five"] = found.mean()
    print(found.round(1).to_string())


if __name__ == "__main__":
    main()
