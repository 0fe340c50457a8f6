"""The study's two tasks. Each makes trials: people with gaps whose real BAC is known."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection
from numpy.random import Generator

from roadtally.demo.fars import POSTAL_CODES, YEARS, draw_alcohol, simulate_year, state_habits
from roadtally.kernels.alcohol.covariates import CELL_COLUMNS, Factor
from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.hiding import choose_hidden, hiding_chances
from roadtally.kernels.alcohol.people import UNTESTED, People
from roadtally.kernels.arrays import Ints
from roadtally.project import PROJECT_DIR
from roadtally.steps.alcohol.years import Year, cells_from

sys.path.append(str(PROJECT_DIR / "tests/python"))
from quick_build import QuickBuild

# The model's terms were chosen on other seeds, and on every other state from AK: CHOSEN_ON.
SEED = 1
CHOSEN_ON = sorted(set(POSTAL_CODES))[::2]
NATION = "data/fars/national/2001.zip"
VIRGINIA = "data/fars/recent/virginia_2021.zip"
PUERTO_RICO = "data/fars/puerto_rico/2002.zip"
HIDDEN_SHARE = 0.5
DEMO_SCALE, DEMO_SEED = 1, 1
CATEGORIES = ["sex", "vehicle_type", "age_group", "time_of_day", "week_part", "state"]
COVARIATES = [*CELL_COLUMNS, "rural_urban", "is_speeding", "is_speeding_driver"]
PROCESS_COLUMNS = ["state", "log_odds", "age", "INJ_SEV", "PER_TYP"]


@dataclass(frozen=True)
class Trial:
    people: People
    true_bac: Ints
    records: pd.DataFrame
    """Each person's `crash` (a number, ascending), its `fatalities`, `role` and categories."""


Task = Callable[[Generator], Trial]


def built(fars: Path, **settings: object) -> DuckDBPyConnection:
    """The record marts of an input, in memory."""
    build = QuickBuild(fars_path=fars, **settings)
    build.ref("alcohol_crashes")
    connection: DuckDBPyConnection = build.connection
    return connection


def hidden_results(database: DuckDBPyConnection) -> Task:
    """The last year's tested people, half of whose results are hidden like the real gaps."""
    records = records_of(database)
    records = records.filter(pc.field("year") == pc.max(records["year"]))
    everyone = people_of(records)
    tested, chances = everyone.where(everyone.is_tested), hiding_chances(everyone, HIDDEN_SHARE)
    described = _described(records.filter(everyone.is_tested))

    def trial(random: Generator) -> Trial:
        is_hidden = choose_hidden(tested, chances, dice_from(random))
        return Trial(tested.hiding(is_hidden), tested.tested_bac, described)

    return trial


def simulated_years(database: DuckDBPyConnection) -> Task:
    """Years of national size: crashes drawn with replacement from all of the demo's, in which
    drinking, the police's report and testing are drawn anew."""
    records = records_of(database)
    cells, habits, process = cells_from(records), state_habits(DEMO_SEED), _process(records)
    described = _described(records)
    _, firsts, sizes = np.unique(described["crash"], return_index=True, return_counts=True)

    def trial(random: Generator) -> Trial:
        drawn = random.integers(len(firsts), size=len(firsts))
        crash = np.repeat(np.arange(len(drawn)), sizes[drawn])
        rows = firsts[drawn][crash] + np.arange(len(crash)) - np.searchsorted(crash, crash)
        alcohol = draw_alcohol(random, habits, {name: one[rows] for name, one in process.items()})
        reports, police = np.unique(alcohol["DRINKING"], return_inverse=True)
        factors = {name: Factor(one.levels, one.codes[rows]) for name, one in cells.items()}
        factors["police_drinking"] = Factor(list(map(str, reports)), police)
        tested_bac = np.where(alcohol["is_tested"], alcohol["bac"], UNTESTED)
        people = People(
            factors, np.arange(len(rows)), tested_bac, np.arange(len(rows), dtype=np.uint64)
        )
        return Trial(people, alcohol["bac"], described.take(rows).assign(crash=crash))

    return trial


def dice_from(random: Generator) -> Dice:
    return Dice((random.integers(2**63),))


def people_of(records: pa.Table) -> People:
    """Of one year and area."""
    year, area = (records[name][0].as_py() for name in ("year", "area"))
    return Year(year, area, records, cells_from(records, COVARIATES)).people


def records_of(database: DuckDBPyConnection) -> pa.Table:
    return database.sql("""
        select
            dense_rank() over (order by year, area, st_case) as crash,
            crashes.fatalities, described.vehicle_type, described.published_bacs, people.*
        from intermediate.int_alcohol__covariates as people
        inner join marts.alcohol_people as described using (year, area, st_case, veh_no, per_no)
        inner join marts.alcohol_crashes as crashes using (year, area, st_case)
        order by year, area, st_case, veh_no, per_no
    """).to_arrow_table()


def _described(records: pa.Table) -> pd.DataFrame:
    columns = records.select(["crash", "fatalities", "role", "person_type", *CATEGORIES])
    return columns.to_pandas(strings_to_categorical=True)


def _process(records: pa.Table) -> dict[str, np.ndarray]:
    """What the demo's generator knew about each of the records."""
    keys = ["year", "ST_CASE", "VEH_NO", "PER_NO"]
    known = pd.concat(
        pd.DataFrame(simulate_year(year, DEMO_SCALE, DEMO_SEED)["person"]).assign(year=year)
        for year in YEARS
    )
    wanted = pd.MultiIndex.from_arrays([records[key.lower()].to_numpy() for key in keys])
    found = known.set_index(keys).loc[wanted]
    return {name: found[name].to_numpy() for name in PROCESS_COLUMNS}
