"""Roadtally's kernels and SQL functions, and the same in plain numpy and pandas."""

import csv
from pathlib import Path
from zipfile import ZipFile

import duckdb
import numpy as np
import pandas as pd
from pyarrow import csv as arrow_csv
from scipy import sparse, stats

from benchmarks.worker import TOLERANCE, Work, serve
from roadtally.kernels.alcohol.people import People
from roadtally.kernels.arrays import Floats
from roadtally.kernels.travel.calibration import Constraints, calibrate
from roadtally.kernels.travel.levels import Scheme
from roadtally.kernels.travel.margins import Margin, Margins
from roadtally.kernels.travel.raking import rake
from roadtally.kernels.travel.replicates import Run, replicate
from roadtally.kernels.travel.weighting import Units
from roadtally.outputs.results import connect
from studies.alcohol.scoring import IMPUTATIONS, roadtally
from studies.alcohol.tasks import people_of
from studies.mice import find_mice, run_mice
from tests.python.macro_runner import create_travel_functions

REPLICATES = 100
_DRIVERS = "marts.alcohol_people where role = 'driver'"


def _raking(folder: Path) -> tuple[Floats, list[Margin]]:
    units, targets = pd.read_csv(folder / "units.csv"), pd.read_csv(folder / "targets.csv")
    margins = [
        Margin(str(name), list(rows["category"]), units[name].to_numpy(), rows["target"].to_numpy())
        for name, rows in targets.groupby("margin", sort=False)
    ]
    return units["start"].to_numpy(float), margins


def our_rake(folder: Path) -> Work:
    start, margins = _raking(folder)
    return lambda: rake(start, Margins(margins), tolerance=TOLERANCE).weights


def plain_sweeps(folder: Path) -> Work:
    start, margins = _raking(folder)

    def work() -> Floats:
        weights, miss = start.copy(), np.inf
        while miss > TOLERANCE:
            miss = 0
            for margin in margins:
                factors = margin.targets / np.bincount(margin.codes, weights)
                weights *= factors[margin.codes]
                miss = max(miss, np.abs(factors - 1).max())
        return weights

    return work


def our_replicates(folder: Path) -> Work:
    start, margins = _raking(folder)
    [strata] = [margin.codes for margin in margins if margin.name == "stratum"]
    rows = np.arange(len(start))

    def work() -> Floats:
        units = Units("households", rows, strata, [], Margins(margins), None)
        run = Run(rows, start, Scheme({"household": units}), {})
        drawn = replicate([run], strata, REPLICATES, np.random.default_rng(1))
        return drawn.weights[0]["household"]

    return work


def our_integrated(folder: Path) -> Work:
    homes, controls = (
        pd.read_csv(folder / "counts.csv"),
        pd.read_csv(folder / "controls.csv", index_col=0),
    )
    homes, names = homes.sort_values("area"), list(controls.columns)

    def work() -> list[float]:
        blocks = [
            sparse.csr_array(rows[names].to_numpy(float)) for _, rows in homes.groupby("area")
        ]
        labels = [(name, str(area)) for area in controls.index for name in names]
        is_soft = np.array([name.startswith("PComm") for name, _ in labels])
        targets = controls.to_numpy(float).ravel()
        constraints = Constraints(sparse.block_diag(blocks, "csr"), targets, labels, is_soft)
        final = calibrate(homes["start"].to_numpy(), constraints, (0.5, 4)).weights
        return [1 + (final.std(ddof=1) / final.mean()) ** 2]

    return work


def unzip_and_parse(folder: Path) -> Work:
    """The least that reading full-width years takes: no check, and only the columns in use."""

    def rows(archive: ZipFile, name: str) -> int:
        with archive.open(name) as file:
            header = next(csv.reader([file.readline().decode()]))
            table = arrow_csv.read_csv(
                file,
                arrow_csv.ReadOptions(use_threads=False, column_names=header),
                convert_options=arrow_csv.ConvertOptions(
                    include_columns=[one for one in header if not one.startswith("FILLER")]
                ),
            )
        return len(table)

    def work() -> list[int]:
        counts = []
        for path in sorted(folder.glob("*.zip")):
            with ZipFile(path) as archive:
                counts += [rows(archive, name) for name in archive.namelist()]
        return counts

    return work


def _people(folder: Path) -> People:
    people = connect(folder).sql("from intermediate.int_alcohol__covariates order by all")
    return people_of(people.to_arrow_table())


def our_imputations(folder: Path) -> Work:
    people = _people(folder)
    return lambda: [np.mean(roadtally(people, np.random.default_rng(1)) >= 8)]


def mice_imputations(folder: Path) -> Work:
    """By its default and fastest method. The time includes a second or so to start R."""
    people, rscript = _people(folder), str(find_mice())
    return lambda: [np.mean(run_mice(rscript, people, IMPUTATIONS, 1, "pmm").bacs >= 8)]


def our_means(folder: Path) -> Work:
    connection = duckdb.connect(config={"threads": 1})
    homes = connection.read_csv(folder / "households.csv")
    homes.select("*, row_number() over () as cluster_no, null as stratum_households").create(
        "homes"
    )
    create_travel_functions(connection, "homes")
    call = "travel_mean('homes', 'vehicles', group_by := 'state', weight := 'weight')"
    query = f"select estimate, se from {call}"
    return lambda: connection.sql(query).fetchall()


def our_shares(folder: Path) -> Work:
    connection = connect(folder, threads="1")
    query = f"""
        select s.share, s.se, s.low, s.high from (
            select year, state, sex, alcohol_share(bacs, 8) as s from {_DRIVERS} group by all
        ) order by year, state, sex
    """
    return lambda: connection.sql(query).fetchall()


def pandas_shares(folder: Path) -> Work:
    """From the mart's Parquet file, as alcohol_share starts from the database's file."""

    def work() -> Floats:
        keys = ["year", "state", "sex"]
        drivers = pd.read_parquet(
            folder / "parquet/alcohol_people.parquet",
            columns=[*keys, "bacs"],
            filters=[("role", "==", "driver")],
        )
        return _pooled(drivers[keys], np.stack(drivers["bacs"].to_numpy()))

    return work


def pandas_shares_in_memory(folder: Path) -> Work:
    """With the records loaded beforehand, and a column for each imputation."""
    drivers = connect(folder).sql(f"select year, state, sex, bacs from {_DRIVERS}").df()
    bacs = np.stack(drivers.pop("bacs").to_numpy())
    return lambda: _pooled(drivers, bacs)


def _pooled(keys: pd.DataFrame, bacs: Floats) -> Floats:
    groups = pd.DataFrame(bacs >= 8).groupby([keys[name] for name in keys])
    shares, count = groups.mean(), bacs.shape[1]
    within = (shares * (1 - shares)).mean(axis=1) / groups.size()
    between = (1 + 1 / count) * shares.var(axis=1)
    share, se = shares.mean(axis=1), np.sqrt(within + between)
    df = ((count - 1) * (1 + within / between) ** 2).fillna(np.inf)
    margin = stats.t.ppf(0.975, df) * se
    return np.column_stack([share, se, (share - margin).clip(0), (share + margin).clip(upper=1)])


if __name__ == "__main__":
    works = [our_rake, plain_sweeps, our_replicates, our_imputations, mice_imputations, our_means]
    works += [our_integrated, our_shares, pandas_shares, pandas_shares_in_memory, unzip_and_parse]
    serve({work.__name__: work for work in works})
