"""A clean FARS year as data frames, and ways to damage it. Columns are in capitals."""

import zipfile
from dataclasses import dataclass, replace
from functools import cache
from pathlib import PurePath

import numpy as np
import pandas as pd
from quick_build import QuickBuild
from scipy.special import expit

from roadtally.demo import SYNTHETIC_MARKER
from roadtally.demo.fars import POSTAL_CODES, STATE_CODES, simulate_year

KEY = ["ST_CASE", "VEH_NO", "PER_NO"]
IMPUTED = [f"P{number}" for number in range(1, 11)]
TEXAS, OHIO, VERMONT, VIRGINIA = 48, 39, 50, 51


@dataclass(frozen=True)
class Files:
    tables: dict
    is_synthetic: bool = False

    def __getitem__(self, name):
        return self.tables[name]

    def but(self, **tables):
        """With these tables in place of its own. None leaves one out."""
        given = self.tables | tables
        return replace(self, tables={name: one for name, one in given.items() if one is not None})

    def crashes(self, is_kept):
        """Only the crashes that a query on the accident table, or a mask of it, selects."""
        accident = self["accident"]
        cases = (accident.query(is_kept) if isinstance(is_kept, str) else accident[is_kept]).ST_CASE
        keyed = {name: one for name, one in self.tables.items() if "ST_CASE" in one}
        return self.but(**{name: one[one.ST_CASE.isin(cases)] for name, one in keyed.items()})

    def people(self, query, recount=False):
        """Only these people. With `recount`, FATALS is made to agree."""
        person, accident, miper = self["person"].query(query), self["accident"], None
        if recount:
            deaths = person.query("INJ_SEV == 4").ST_CASE.value_counts()
            accident = accident.assign(FATALS=accident.ST_CASE.map(deaths).fillna(0).astype(int))
        if "miper" in self.tables:
            miper = self["miper"].merge(person[KEY])
        return self.but(person=person, accident=accident, miper=miper)

    def changed(self, table, column, value, where=None):
        """With a value, or a function of the column, on the rows that a query or a mask selects."""
        rows = self[table]
        new = value(rows[column]) if callable(value) else value
        if where is not None:
            new = rows[column].mask(rows.eval(where) if isinstance(where, str) else where, new)
        return self.but(**{table: rows.assign(**{column: new})})

    def write(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        for name, rows in self.tables.items():
            rows.to_csv(folder / f"{name}.csv", index=False)
        if self.is_synthetic:
            (folder / SYNTHETIC_MARKER).touch()
        return folder

    def build(self, folder, **settings):
        if "vehicle_miles" in self.tables:
            settings["vmt_path"] = folder / "vehicle_miles.csv"
        return QuickBuild(fars_path=self.write(folder), **settings)


@cache
def made_up(year=2022, scale=0.5):
    """The demo's nation, with imputations such as NHTSA's, and miles for 1.3 deaths in 1e8."""
    made = simulate_year(year, scale, seed=1)
    tables = {
        name: pd.DataFrame({column: one for column, one in table.items() if column.isupper()})
        for name, table in made.items()
    }
    people, random = made["person"], np.random.default_rng(year)
    shape = (len(people["bac"]), len(IMPUTED))
    drank = random.random(shape) < expit(people["log_odds"])[:, None]
    draws = drank * random.integers(4, 30, shape)
    bacs = np.where(people["is_tested"][:, None], people["bac"][:, None], draws)
    miper = tables["person"][KEY].join(pd.DataFrame(bacs, columns=IMPUTED))
    deaths = tables["accident"].groupby("STATE").FATALS.sum().reindex(STATE_CODES, fill_value=1)
    miles = {"state": POSTAL_CODES, "year": year, "vehicle_miles": deaths.to_numpy() * 1e8 / 1.3}
    tables["accident"]["PEDS"] = made["accident"]["has_nonoccupant"].astype(int)
    tables["miper"] = miper[~np.isin(people["PER_TYP"], [2, 9])]
    return Files(tables | {"vehicle_miles": pd.DataFrame(miles)}, is_synthetic=True)


def two_states(year=2022):
    return made_up(year).crashes(f"STATE in [{OHIO}, {TEXAS}]").but(vehicle_miles=None)


@cache
def real(path):
    """The tables of a zip of CSV files."""
    with zipfile.ZipFile(path) as archive:
        members = {PurePath(name).stem.lower(): name for name in archive.namelist()}
        tables = {
            name: pd.read_csv(archive.open(members[name]), encoding="latin-1", low_memory=False)
            for name in ["accident", "vehicle", "person", "miper"]
        }
    return Files({name: rows.rename(columns=str.upper) for name, rows in tables.items()})
