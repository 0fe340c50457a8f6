"""Surveys that are large in one way: in households, in a margin, or in a breakdown."""

import shutil
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.inputs import small_survey
from benchmarks.measure import Timing, in_turn, model_seconds, show, time_build, time_shares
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
    works = {
        str(scale): partial(
            time_build,
            ["--survey", write_demo(home / str(scale), "survey", scale)],
            home / f"out {scale}",
        )
        for scale in _SCALES
    }
    timings = {}
    for scale, timing in in_turn(works, runs).items():
        with connect(home / f"out {scale}") as connection:
            timings[f"{len(connection.table('marts.travel_households')):,} households"] = timing
    small, large = (timing.median for timing in timings.values())
    figures = {"the larger over the smaller": large / small}
    show("Synthetic surveys", timings, figures | time_shares(home / f"out {_SCALES[-1]}"))
    shutil.rmtree(home)
