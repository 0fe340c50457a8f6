"""Surveys that are large in one way: in households, in a margin, or in a breakdown."""

import shutil
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.inputs import small_survey
from benchmarks.measure import (
    Timing,
    in_turn,
    model_seconds,
    release_2,
    show,
    time_build,
    time_shares,
)
from roadtally.demo import write_demo
from roadtally.outputs.results import connect

_SCALES = [13, 130]
_REPLICATED = ["--set", "replicates=1000", "--set", "days=[7]"]


def many_categories(scratch: Path, runs: int) -> None:
    plain, zoned = small_survey(scratch / "plain"), small_survey(scratch / "zoned", zones=300)
    out = scratch / "timed"

    def replicating(survey: Path) -> Timing:
        """The time is that of the one model, and the memory that of the build."""
        whole = time_build(["--survey", survey, *_REPLICATED], out)
        return replace(whole, seconds=[model_seconds(out, "python")["int_travel__replicates"]])

    by_tract = ["--survey", plain, *_REPLICATED, "--set", "travel_breakdowns=[tract]"]
    works = {
        "the replicates": partial(replicating, plain),
        "the replicates, with a margin of 300 categories": partial(replicating, zoned),
        "a whole build with a breakdown of 3,000 values": partial(time_build, by_tract, out),
    }
    timings = in_turn(works, runs)
    without, with_margin, _ = (timing.median for timing in timings.values())
    ratio = {"with the margin over without": with_margin / without}
    show("3,000 households and 1,000 replicates", timings, ratio)


def growth(scratch: Path, runs: int) -> None:
    home = scratch / "growth"
    for scale in _SCALES:
        job, out = ["--survey", write_demo(home / str(scale), "survey", scale)], home / "out"
        works = {
            "today": partial(time_build, job, out),
            "release 2": partial(time_build, job, home / "theirs", release_2(scratch)),
        }
        timings = in_turn(works, runs)
        ratio = {"today over release 2": timings["today"].median / timings["release 2"].median}
        with connect(out) as connection:
            households = len(connection.table("marts.travel_households"))
        show(f"A synthetic survey of {households:,} households", timings, ratio | time_shares(out))
    shutil.rmtree(home)
