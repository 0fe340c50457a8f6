"""python -m benchmarks [NAME ...]: times, ratios and peak memory, after checking the answers.

Peers: R with survey and mice, as $RSCRIPT or Rscript; svy and rimpy, in the Python $PEER_PYTHON;
PopulationSim, which needs an older numpy, in $POPULATIONSIM_PYTHON.
"""

import argparse
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks import inputs
from benchmarks.builds import beside_release_2, other_builds
from benchmarks.functions import time_functions
from benchmarks.measure import time_worker
from benchmarks.surveys import growth, many_categories
from benchmarks.years import all_years

_RSCRIPT = os.environ.get("RSCRIPT", "Rscript")
_PEER_PYTHON = os.environ.get("PEER_PYTHON", sys.executable)
_POPULATIONSIM_PYTHON = os.environ.get("POPULATIONSIM_PYTHON", _PEER_PYTHON)
_OURS = [sys.executable, "-m", "benchmarks.ours"]
_PEERS = [_PEER_PYTHON, "-m", "benchmarks.peers"]
_SURVEY = [_RSCRIPT, Path(__file__).with_name("peers.R")]
_PROBES = {
    "survey": (_RSCRIPT, "-e", "library(survey)"),
    "mice": (_RSCRIPT, "-e", "library(mice)"),
    "svy": (_PEER_PYTHON, "-c", "import svy"),
    "rimpy": (_PEER_PYTHON, "-c", "import rimpy"),
    "PopulationSim": (_POPULATIONSIM_PYTHON, "-c", "import populationsim"),
}
_RUNS, _RUNS_OF_R, _RUNS_OF_BUILDS = 7, 3, 3


@cache
def _is_missing(peer: str) -> bool:
    probe = _PROBES.get(peer)
    return bool(
        probe
        and (not shutil.which(probe[0]) or subprocess.run(probe, capture_output=True).returncode)
    )


def compare(
    title: str, folder: Path, ours: str, peers: Mapping[str, list[object]], within: float = 1e-5
) -> None:
    mine = time_worker([*_OURS, ours], folder, _RUNS)
    print(f"\n{title}\n  Roadtally: {mine}", flush=True)
    for name, command in peers.items():
        peer = name.partition(",")[0]
        if _is_missing(peer):
            print(f"  {name}: missing")
            continue
        theirs = time_worker(
            command, folder, _RUNS_OF_R if peer in ("survey", "mice", "PopulationSim") else _RUNS
        )
        np.testing.assert_allclose(mine.answer, theirs.answer, within, 1e-6, err_msg=name)
        print(f"  {name}: {theirs}; {theirs.median / mine.median:.1f} times ours", flush=True)


def _on_made_up_data(scratch: Path) -> dict[str, Callable[[], None]]:
    rakers = {
        "survey": [*_SURVEY, "rake"],
        "svy": [*_PEERS, "svy_rake"],
        "rimpy": [*_PEERS, "rimpy_rake"],
        "plain numpy": [*_OURS, "plain_sweeps"],
    }
    title = "Raking 1,000,000 rows to nine margins"
    return {
        "raking": lambda: compare(title, inputs.million_rows(scratch), "our_rake", rakers),
        "categories": lambda: many_categories(scratch, _RUNS_OF_BUILDS),
        "growth": lambda: growth(scratch, _RUNS_OF_BUILDS),
    }


def _on_real_data(scratch: Path, shared: Path) -> dict[str, Callable[[], None]]:
    return {
        "persons": lambda: compare(
            "Raking the NHTS's people",
            inputs.nhts_margins(scratch, inputs.built(scratch, shared), "person"),
            "our_rake",
            {"plain numpy": [*_OURS, "plain_sweeps"]},
        ),
        "replicates": lambda: compare(
            "Raking 100 replicates of the NHTS's households",
            inputs.nhts_margins(scratch, inputs.built(scratch, shared), "household"),
            "our_replicates",
            {
                "survey, as one design": [*_SURVEY, "replicates"],
                "survey, one at a time": [*_SURVEY, "replicates_in_turn"],
            },
        ),
        "integrated": lambda: compare(
            "Vancouver's integrated weights, within bounds",
            inputs.vancouver(scratch, shared),
            "our_integrated",
            {
                f"PopulationSim, {way}": [
                    _POPULATIONSIM_PYTHON,
                    "-m",
                    "benchmarks.population_sim",
                    way,
                ]
                for way in ["plain", "numba"]
            },
            # The two give way differently, so only their UWEs are compared.
            within=0.1,
        ),
        "imputation": lambda: compare(
            "Ten imputations of 2001",
            inputs.built(scratch, shared),
            "our_imputations",
            {"mice": [*_OURS, "mice_imputations"]},
            # The draws are random, so only the share at .08+ is compared.
            within=0.05,
        ),
        "means": lambda: compare(
            "Means with errors, by state, of 129,696 households",
            inputs.households_of_2017(scratch, shared),
            "our_means",
            {"survey": [*_SURVEY, "means"], "svy": [*_PEERS, "svy_means"]},
        ),
        "shares": lambda: compare(
            "alcohol_share by year, state and sex over 20 years",
            inputs.built(scratch, shared, ""),
            "our_shares",
            {
                "pandas": [*_OURS, "pandas_shares"],
                "pandas, in memory": [*_OURS, "pandas_shares_in_memory"],
            },
        ),
        "functions": lambda: time_functions(inputs.built(scratch, shared, ""), _RUNS),
        "release": lambda: beside_release_2(scratch, shared, _RUNS_OF_BUILDS),
        "builds": lambda: other_builds(scratch, shared, _RUNS_OF_BUILDS),
        "years": lambda: all_years(scratch, shared, _RUNS_OF_BUILDS),
    }


def main() -> None:
    shared = os.environ.get("ROADTALLY_TEST_DATA")
    with TemporaryDirectory() as scratch:
        real = _on_real_data(Path(scratch), Path(shared or "").resolve())
        benchmarks = real | _on_made_up_data(Path(scratch))
        parser = argparse.ArgumentParser(description=__doc__)
        parser.add_argument("names", nargs="*", help=f"Of {', '.join(benchmarks)}. Default: all.")
        names = parser.parse_args().names
        if unknown := set(names) - set(benchmarks):
            parser.error(f"no such benchmark: {', '.join(unknown)}")
        for name in names or benchmarks:
            if name in real and not shared:
                print(f"\n{name}: skipped, as ROADTALLY_TEST_DATA is not set")
            else:
                benchmarks[name]()


main()
