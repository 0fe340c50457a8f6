"""Each benchmark's input, written once for all of its contestants."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measure import time_build
from benchmarks.ours import REPLICATES
from roadtally.kernels.travel.replicates import rao_wu
from roadtally.outputs.results import connect


def main_job(shared: Path, years: str = "2001.zip") -> list[object]:
    data = shared / "data"
    return ["--fars", data / "fars/national" / years, "--survey", data / "nhts/2022"]


@cache
def built(scratch: Path, shared: Path, years: str = "2001.zip") -> Path:
    out = scratch / f"built {years}"
    time_build(main_job(shared, years), out)
    return out


def million_rows(folder: Path) -> Path:
    """Nine related margins, with far more cells than rows."""
    random, count = np.random.default_rng(1), 1_000_000
    trait = random.normal(size=count)
    units = pd.DataFrame(
        {
            f"margin_{number}": pd.qcut(0.4 * trait + random.normal(size=count), size, labels=False)
            for number, size in enumerate([18, 7, 12, 4, 7, 4, 3, 4, 7])
        }
    )
    wanted = pd.Series(100 * np.exp(0.4 * trait + 0.1 * units["margin_3"]))
    return _write_raking(folder, units, np.ones(count), wanted)


def small_survey(folder: Path, zones: int = 0) -> Path:
    """3,000 households, each in a tract of its own. With zones, those are a margin too."""
    random, count = np.random.default_rng(1), 3000
    homes = pd.DataFrame(
        {
            "household_id": range(count),
            "stratum": random.choice(["east", "north", "west"], count),
            "travel_date": pd.Timestamp("2025-03-03") + pd.to_timedelta(np.arange(count) % 84, "D"),
            "design_weight": 100 * random.lognormal(0, 0.2, count),
            "income": random.choice(["low", "middle", "high"], count),
            "tract": range(count),
            "zone": np.arange(count) % max(zones, 1),
        }
    )

    def members(holders: pd.DataFrame, name: str, sizes: list[int]) -> pd.DataFrame:
        keys = list(holders.filter(like="_id"))
        rows = holders.loc[holders.index.repeat(random.choice(sizes, len(holders))), keys]
        return rows.assign(**{name: rows.groupby(keys).cumcount() + 1}).reset_index(drop=True)

    persons = members(homes, "person_id", [1, 2, 2, 3, 4])
    persons["sex"] = random.choice(["female", "male"], len(persons))
    trips = members(persons, "trip_id", [0, 2, 2, 3, 4])
    trips["miles"] = random.lognormal(1.3, 0.9, len(trips)).round(1) + 0.1
    margins = [
        ("household", homes, name) for name in ["stratum", "income", "zone"][: 2 + bool(zones)]
    ]
    targets = pd.DataFrame(
        [
            (level, margin, category, 100 * records)
            for level, table, margin in [*margins, ("person", persons, "sex")]
            for category, records in table[margin].value_counts().items()
        ],
        columns=["level", "margin", "category", "target"],
    )
    folder.mkdir()
    tables = {"households": homes, "persons": persons, "trips": trips, "targets": targets}
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder


def nhts_margins(folder: Path, out: Path, level: str) -> Path:
    """The 7-day raking of a build, with the bootstrap's draws that our_replicates makes."""
    connection = connect(out)
    cells = connection.sql(
        "select columns('^by_(.+)') as \"\\1\" from intermediate.int_travel__margin_categories"
        f" where level = '{level}' order by record_no"
    ).df()
    stages = connection.sql(
        "from intermediate.int_travel__stage_weights"
        f" where level = '{level}' and days = 7 order by record_no"
    ).df()
    units = cells.dropna(axis="columns", how="all").sort_index(axis="columns")
    units = units.apply(lambda column: pd.factorize(column, sort=True)[0]).reset_index(drop=True)
    random = np.random.default_rng(1)
    draws = [rao_wu(units["stratum"].to_numpy(), random)[1] for _ in range(REPLICATES)]
    np.array(draws).tofile(folder / "factors.bin")
    start = stages["design" if level == "household" else "household_trimmed"]
    units.columns = units.columns.str.replace("+", "_by_")
    return _write_raking(folder, units, start, stages[f"{level}_raked"])


def households_of_2017(folder: Path, shared: Path) -> Path:
    names = {
        "HOUSEID": "household_id",
        "CENSUS_D": "variance_stratum",
        "HHSTATE": "state",
        "HHVEHCNT": "vehicles",
        "WTHHFIN": "weight",
    }
    homes = pd.read_csv(shared / "data/nhts/2017/hhpub.csv.gz", usecols=list(names))
    homes.rename(columns=names).to_csv(folder / "households.csv", index=False)
    return folder


def vancouver(folder: Path, shared: Path) -> Path:
    """Each household's count in each of PopulationSim's 25 controls, and their totals by area."""
    data = shared / "data/regional/vancouver"
    homes = pd.read_csv(data / "seed_households.csv.gz", index_col="hhID")
    people = pd.read_csv(data / "seed_persons.csv.gz", index_col="hhID")
    ages = ["0_4", "5_18", "19_24", "25_44", "45_64", "65p"]
    commutes = {"active": "a", "auto": "c", "other": "o", "transit": "t", "workFromHome": "h"}
    categories = {
        "HH": pd.Series("Total", homes.index),
        "HHSize": homes["HHSize"].map({1: "1", 2: "2", 3: "3", 4: "4p"}),
        "HHIncome": homes["HHIncome"].map({1: "low", 2: "med", 3: "high"}),
        "HHDwelling": homes["HHDwelling"].map({1: "Single", 2: "Multiple"}),
        "POP": pd.Series("Total", people.index),
        "PAge": pd.cut(people["PAge"], [-1, 0, 3, 4, 6, 8, 10], labels=ages),
        "PGender": people["PGender"].map({1: "M", 2: "F"}),
        "PComm": people["PComm"].map(commutes).fillna("n"),
    }
    counts = pd.concat(
        [pd.get_dummies(one, name).groupby("hhID").sum() for name, one in categories.items()],
        axis=1,
    )
    controls = pd.read_csv(data / "control_totals_subcluster.csv.gz", index_col=0)
    controls[counts.columns].to_csv(folder / "controls.csv")
    counts.assign(area=homes["SUBREGCluster"], start=homes["HHweight"]).to_csv(
        folder / "counts.csv"
    )
    return folder


def _write_raking(folder: Path, units: pd.DataFrame, start: object, wanted: pd.Series) -> Path:
    targets = pd.concat({name: wanted.groupby(codes).sum() for name, codes in units.items()})
    targets.rename("target").rename_axis(["margin", "category"]).to_csv(folder / "targets.csv")
    units.assign(start=start).to_csv(folder / "units.csv", index=False)
    return folder
