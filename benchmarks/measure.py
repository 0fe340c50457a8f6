"""Running one contestant in a process of its own, on one thread."""

import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile

import numpy as np

from roadtally.kernels.arrays import Floats
from tests.release.releases import installed

ROADTALLY = [sys.executable, "-m", "roadtally"]
_ONE_THREAD = {
    f"{library}_THREADS": "1"
    for library in ["OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "RAYON_NUM", "POLARS_MAX"]
}
# Linux hands a parent's peak memory on to its child, so a small process stands between them.
_WATCHER = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)
"""


@dataclass(frozen=True)
class Timing:
    seconds: Sequence[float]
    peak_mb: float
    answer: Floats | None = None

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)

    def __str__(self) -> str:
        spread = f"{min(self.seconds):.4g} to {max(self.seconds):.4g}, {len(self.seconds)} runs"
        return f"{self.median:.4g} s ({spread}), {self.peak_mb:,.0f} MB"


@cache
def release_2(scratch: Path) -> list[Path]:
    """Its command. It is installed without bytecode, which a first build writes."""
    program = [installed("release-2").programs / "roadtally"]
    time_build([], scratch / "first", program)
    return program


def time_command(
    command: Sequence[object], runs: int, environment: Mapping[str, str] | None = None
) -> Timing:
    """Wall time, start-up included."""
    seconds, peaks = [], []
    for _ in range(runs):
        with TemporaryFile("w+") as printed:
            started = time.perf_counter()
            status = subprocess.call(
                [sys.executable, "-c", _WATCHER, *map(str, command)],
                env=os.environ | _ONE_THREAD | dict(environment or {}),
                stdout=printed,
                stderr=printed,
            )
            seconds.append(time.perf_counter() - started)
            printed.seek(0)
            if status:
                raise RuntimeError(f"{command} failed:\n{printed.read()}")
            peaks.append(
                int(printed.readlines()[-1]) / (2**20 if sys.platform == "darwin" else 2**10)
            )
    return Timing(seconds, max(peaks))


def in_turn(works: Mapping[str, Callable[[], Timing]], runs: int) -> dict[str, Timing]:
    """One run of each and then round again, so that a machine that drifts slows them alike."""
    rounds = [{name: work() for name, work in works.items()} for _ in range(runs)]
    return {
        name: Timing([one[name].median for one in rounds], max(one[name].peak_mb for one in rounds))
        for name in works
    }


def time_build(
    arguments: Sequence[object], out: Path, program: Sequence[object] = ROADTALLY
) -> Timing:
    """One build into an empty folder, so that nothing is kept from an earlier one."""
    shutil.rmtree(out, ignore_errors=True)
    return time_rebuild(arguments, out, program)


def time_rebuild(
    arguments: Sequence[object], out: Path, program: Sequence[object] = ROADTALLY
) -> Timing:
    return time_command([*program, "build", *arguments, "--out", out], 1)


def model_seconds(out: Path, language: str) -> dict[str, float]:
    """What a build's log gives for each sql or python model."""
    line = rf"OK created {language} \w+ model \w+\.(\w+) .* in ([\d.]+)s\]"
    found = re.findall(line, (out / "build.log").read_text())
    return {model: float(seconds) for model, seconds in found}


def time_shares(out: Path) -> dict[str, float]:
    """Where the models' time went: to SQL as a whole, and to the slowest models of each kind."""
    sql, python = (Counter(model_seconds(out, language)) for language in ["sql", "python"])
    parts = [("SQL", sql.total()), *sql.most_common(5), *python.most_common(3)]
    whole = sql.total() + python.total()
    return {f"percentage of the models' time in {name}": 100 * part / whole for name, part in parts}


def show(title: str, timings: Mapping[str, Timing], ratios: Mapping[str, float]) -> None:
    lines = [f"{name}: {timing}" for name, timing in timings.items()]
    lines += [f"{name}: {ratio:.2f}" for name, ratio in ratios.items()]
    print(f"\n{title}", *lines, sep="\n  ", flush=True)


def time_worker(command: Sequence[object], folder: Path, runs: int) -> Timing:
    """A worker loads its input from the folder, and times only the work."""
    peak = time_command([*command, folder, runs], 1).peak_mb
    seconds = json.loads((folder / "seconds.json").read_text())
    return Timing(seconds, peak, np.fromfile(folder / "answer.bin"))
