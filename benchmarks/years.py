"""All of FARS at its real width, beside release 2 and beside only unzipping and parsing it."""

import shutil
import sys
from functools import partial
from pathlib import Path

from pyarrow import parquet

from benchmarks.full_width import YEARS, write_year
from benchmarks.measure import in_turn, release_2, show, time_build, time_shares, time_worker
from tests.python.support import assert_same_rows

_ONE_YEAR = 2001


def all_years(scratch: Path, shared: Path, runs: int) -> None:
    (home := scratch / "years").mkdir()
    zips = {year: write_year(home, shared, year) for year in YEARS}
    # Later years are more work, so the half is every second one.
    chosen = {len(years): years for years in [range(_ONE_YEAR, _ONE_YEAR + 1), YEARS[::2], YEARS]}
    for count, years in chosen.items():
        (home / str(count)).mkdir()
        for year in years:
            (home / str(count) / zips[year].name).hardlink_to(zips[year])
    out, (_, half, every) = home / "out", chosen
    works = {
        f"{count} built": partial(time_build, ["--fars", home / str(count)], out)
        for count in chosen
    }
    for count in (1, every):
        job = ["--fars", home / str(count)]
        works[f"{count} by release 2"] = partial(
            time_build, job, home / "theirs", release_2(scratch)
        )
    parsing = [sys.executable, "-m", "benchmarks.ours", "unzip_and_parse"]
    timings = in_turn({**works, f"{every} parsed": partial(time_worker, parsing, home, 1)}, runs)
    parsed = timings[f"{every} parsed"].median / every
    further = {
        count: (timings[f"{count} built"].median - timings["1 built"].median) / (count - 1)
        for count in (half, every)
    }
    theirs = (timings[f"{every} by release 2"].median - timings["1 by release 2"].median) / (
        every - 1
    )
    alone = ["--fars", home / str(every), "--set", "threads=1"]
    timings[f"{every} built with threads: 1"] = time_build(alone, home / "alone")
    _assert_same_marts(out, home / "alone")
    figures = {
        "seconds to unzip and parse a year": parsed,
        f"seconds for each further year, up to {half}": further[half],
        f"the same up to {every}": further[every],
        "that over unzipping and parsing": further[every] / parsed,
        "release 2's seconds for each further year": theirs,
        "today's over release 2's": further[every] / theirs,
        "the report's MB": (out / "report.html").stat().st_size / 1e6,
        **time_shares(home / "alone"),
    }
    show(
        "Full-width years, with the same marts to twelve digits whatever the threads",
        timings,
        figures,
    )
    shutil.rmtree(home)


def _assert_same_marts(ours: Path, theirs: Path) -> None:
    for path in ours.glob("parquet/alcohol_*.parquet"):
        first, second = map(parquet.ParquetFile, [path, theirs / "parquet" / path.name])
        # A column at a time, as the record marts have millions of rows.
        for name in first.schema_arrow.names:
            one, other = first.read([name]), second.read([name])
            if not one.equals(other):
                assert_same_rows(one.to_pandas(), other.to_pandas(), path.stem)
