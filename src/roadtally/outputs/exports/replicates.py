"""The preferred weights and their replicates as CSV files, with the commands for R and Stata."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from roadtally.kernels.arrays import random_stream
from roadtally.kernels.travel.replicates import rao_wu
from roadtally.outputs.exports.csv_files import write_rows
from roadtally.outputs.results import Connection, run_facts
from roadtally.settings import Settings
from roadtally.steps.tables import as_lists

_MARTS = {
    "households": ("travel_households", "household_id"),
    "persons": ("travel_people", "household_id, person_id"),
    "days": ("travel_days", "household_id, person_id, day_id"),
    "trips": ("travel_trips", "household_id, person_id, trip_id"),
}
_SUFFIXES = {7: "", 5: "_5day", 2: "_2day"}
_README = """\
A file has the records with a positive weight: their ids, `weight`, and its replicates. `weight` is
the marts' preferred weight, which gives the figures that are quoted. Join your columns on the ids.
The ids are the true ones, so these files are not for release.

variance = scale x sum over replicates of (replicate's estimate - full estimate)^2
"""
_SECTION = """
{files}
{origin}
scale = {scale}
degrees of freedom = {df}

R:
  records <- read.csv("{first}", colClasses = c(household_id = "character"))
  design <- survey::svrepdesign(data = records, weights = ~weight, repweights = "^rep[0-9]+$",
    type = "other", scale = {scale}, rscales = rep(1, {count}), mse = TRUE)
  design$degf <- {df}

Stata:
  import delimited {first}, stringcols(1) asdouble
  svyset [pweight=weight], {stata} dof({df}) mse
"""
_SUPPLIED = "The weights and replicates that came with the survey."
_REWEIGHTED = (
    "Roadtally's weights, with Rao-Wu bootstrap replicates that are weighted as they were."
)
_DRAWN = (
    "The weights that came with the survey, times Rao-Wu bootstrap draws of its clusters.\n"
    "Like the Taylor errors that are quoted, these replicates take the weights as fixed."
)


@dataclass(frozen=True)
class _Design:
    origin: str
    count: int
    scale: str
    df: int

    def section(self, files: list[str]) -> str:
        columns = f"rep1-rep{self.count}"
        stata = (
            f"jkrweight({columns}, multiplier({self.scale})) vce(jackknife)"
            if self.origin == _SUPPLIED
            else f"bsrweight({columns}) vce(bootstrap)"
        )
        return _SECTION.format(files=", ".join(files), first=files[0], stata=stata, **vars(self))


def replicate_files(days: Collection[int] | None) -> list[str]:
    """What export_replicates may write."""
    tables = [f"{name}{_SUFFIXES[one]}.csv" for name in _MARTS for one in days or _SUFFIXES]
    return [f"replicates/{name}" for name in ["README.txt", *tables]]


def export_replicates(connection: Connection, settings: Settings, out: Path) -> None:
    """Write out/replicates/, with a file for each level and set of days that has replicates."""
    folder = out / "replicates"
    folder.mkdir()
    marts = dict(_MARTS)
    if run_facts(connection)["has_days"] == "true":
        marts["trips"] = ("travel_trips", "household_id, person_id, day_id, trip_id")
    else:
        del marts["days"]
    count, files = settings.replicates, defaultdict(list)
    # Replicates that came with the survey have degrees of freedom of their own.
    [(df,)] = connection.execute(
        "select least(? - 1, max(df))::integer from marts.travel_estimates"
        " where method = 'computed' or interval_method = 'taylor'",
        [count],
    ).fetchall()
    draws = cache(lambda: _draws(connection, count, settings.seed))
    for name, (mart, ids) in marts.items():
        for suffix in _SUFFIXES.values():
            records = connection.sql(
                f"select *, rowid as _place from marts.{mart} where preferred_weight{suffix} > 0"
            )
            [(rows, is_published, supplied)] = records.aggregate(
                f"count(*), max(published_weight{suffix}) > 0,"
                " max(len(published_replicate_weights))"
            ).fetchall()
            if supplied and not suffix:
                design = _Design(_SUPPLIED, supplied, str(settings.replicate_scale), supplied - 1)
                replicates = "published_replicate_weights"
            elif not (rows and count):
                continue
            elif is_published:
                design = _Design(_DRAWN, count, f"1/{count}", df)
                records = records.join(connection.from_arrow(draws()), "household_id").order(
                    "_place"
                )
                replicates = f"preferred_weight{suffix} * _factors"
            else:
                design = _Design(_REWEIGHTED, count, f"1/{count}", df)
                replicates = f"replicate_weights{suffix}"
            columns = [f"{replicates}[{no}] as rep{no}" for no in range(1, design.count + 1)]
            columns = [ids, f"preferred_weight{suffix} as weight", *columns]
            write_rows(records.project(", ".join(columns)), folder / f"{name}{suffix}.csv")
            files[design].append(f"{name}{suffix}.csv")
    sections = [design.section(names) for design, names in files.items()]
    (folder / "README.txt").write_text("".join([_README, *sections]))


def _draws(connection: Connection, count: int, seed: int) -> pa.Table:
    """Each household's factor in each replicate. They are the same for every file."""
    homes = connection.sql(
        "select household_id, variance_stratum, cluster_no from marts.travel_households"
    ).df()
    _, firsts, cluster_of = np.unique(homes["cluster_no"], return_index=True, return_inverse=True)
    strata = pd.factorize(homes["variance_stratum"], sort=True)[0][firsts]
    random = random_stream(seed, "replicates")
    factors = np.column_stack([rao_wu(strata, random)[1] for _ in range(count)])
    return pa.table(
        {"household_id": homes["household_id"], "_factors": as_lists(factors[cluster_of])}
    )
