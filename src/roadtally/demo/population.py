"""A made-up nation of households, and a mail survey of it in which response depends on them.

Each simulated household stands for many that are exactly like it, so totals are known exactly and
a sample is a draw with replacement.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from roadtally.ingest.nhts.columns import preset_rows
from roadtally.kernels.arrays import Floats, Ints
from roadtally.project import PROJECT_DIR

HOUSEHOLDS = 25_000_000
_SIMULATED = 73_000
YEAR = pd.date_range("2022-01-01", "2022-12-31")
# By the NHTS's code: the share of trips, and their mean length in miles.
MODES = pd.DataFrame(
    {
        "share": [0.39, 0.06, 0.31, 0.11, 0.006, 0.028, 0.006, 0.004, 0.012, 0.074],
        "miles": [11.0, 10.0, 12.0, 14.0, 16.0, 6.0, 12.0, 8.0, 2.5, 0.7],
    },
    index=[1, 2, 3, 4, 7, 8, 11, 16, 18, 20],
)


@dataclass(frozen=True)
class Population:
    households: pd.DataFrame
    persons: pd.DataFrame
    """In the order of their households, to which `household` points."""
    strata: pd.DataFrame

    @property
    def copies(self) -> float:
        return HOUSEHOLDS / len(self.households)


def seed_table(name: str) -> pd.DataFrame:
    return pd.read_csv(PROJECT_DIR / "seeds/nhts" / f"{name}.csv", dtype={"category": str})


def make_population(random: np.random.Generator) -> Population:
    strata = seed_table("nhts_strata")
    households = _households(strata, random)
    persons = _persons(households, random)
    households["vehicles"] = random.binomial(
        np.bincount(persons["household"], persons["is_driver"]).astype(int) + 1,
        0.42 + 0.03 * households["income"],
    )
    counts = households.groupby("stratum").size() * HOUSEHOLDS / _SIMULATED
    strata = pd.DataFrame({"households": counts, "frame_count": (counts * 1.08).round()})
    return Population(households, persons, strata.reset_index())


def _households(strata: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    count = _SIMULATED
    stratum = random.choice(
        strata["stratum"], count, p=strata["households"] / strata["households"].sum()
    )
    age = np.clip(random.normal(51, 17, count), 18, 92).astype(int)
    size = 1 + np.minimum(random.poisson(np.where(age < 60, 1.7, 0.7)), 6)
    means = random.normal(size=count)
    return pd.DataFrame(
        {
            "stratum": stratum,
            "date": YEAR[np.arange(count) % len(YEAR)],
            "size": size,
            "age": age,
            "income": np.clip(np.round(5.9 + 2.3 * means + 0.3 * size), 1, 11).astype(int),
            "education": np.clip(np.round(random.normal(4.7 + means, 1.3)), 1, 8).astype(int),
            "race": random.choice([1, 2, 3], count, p=[0.76, 0.13, 0.11]),
            "hispanic": np.where(random.random(count) < 0.15, 1, 2),
            "owns": random.random(count) < expit(-1.3 + 0.04 * age + 0.6 * means),
            "area_income": np.round(72_000 * np.exp(random.normal(0.2 * means, 0.25)), -2),
            "is_homebound": random.random(count) < expit(-2.6 + 0.014 * age - 0.4 * means),
        }
    )


def _persons(households: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    household, number = expand(households["size"].to_numpy())
    home = households.iloc[household].reset_index(drop=True)
    count = len(home)
    is_child = (number > 2) | ((number == 2) & (random.random(count) < 0.12))
    partner = np.clip(home["age"] + random.integers(-6, 7, count), 18, 92)
    age = np.select([number == 1, is_child], [home["age"], random.integers(5, 25, count)], partner)
    chance_of_work = np.select([age < 16, age < 22, age < 65], [0, 0.45, 0.76], 0.2)
    works = random.random(count) < chance_of_work
    is_weekend = home["date"].dt.day_of_week >= 5
    stays_home = home["is_homebound"] | (
        random.random(count) < expit(-1.6 - 1.1 * works + 0.5 * is_weekend)
    )
    more_trips = 0.7 + 0.4 * works + 0.04 * home["income"] - 0.1 * is_weekend
    return pd.DataFrame(
        {
            "household": household,
            "number": number,
            "age": age,
            "sex": random.integers(1, 3, count),
            "education": np.select([age < 14, age < 20], [-1, 2], home["education"]),
            "worker": np.select([age < 16, works], [-1, 1], 2),
            "is_driver": (age >= 16) & (random.random(count) < 0.89),
            "trips": np.where(stays_home, 0, 2 + random.poisson(more_trips)),
        }
    )


def expand(counts: Ints) -> tuple[Ints, Ints]:
    """For parents with these counts of children: each child's parent, and its number from 1."""
    parents = np.arange(len(counts)).repeat(counts)
    return parents, np.arange(len(parents)) - (np.cumsum(counts) - counts)[parents] + 1


def response_chance(households: pd.DataFrame) -> Floats:
    """Small, old, educated and homebound households answer most, and more on Sunday and Monday."""
    return np.asarray(
        expit(
            -1.35
            - 0.42 * (np.minimum(households["size"], 4) - 2)
            + 0.45 * (households["age"] >= 60)
            + 0.5 * (households["education"] >= 6)
            - 0.4 * (households["hispanic"] == 1)
            + 0.8 * households["is_homebound"]
            + 0.25 * households["date"].dt.day_of_week.isin([6, 0])
        )
    )


def draw_sample(population: Population, invited: int, random: np.random.Generator) -> pd.DataFrame:
    """Invited addresses: the `household` at each, and its `disposition`. Rural ones come more."""
    households = population.households
    chance = np.where(households["stratum"] % 2 == 0, 1.5, 1.0)
    drawn = random.choice(len(households), invited, p=chance / chance.sum())
    is_vacant = random.random(invited) < 0.07
    responds = random.random(invited) < response_chance(households)[drawn]
    disposition = np.select(
        [responds & ~is_vacant, random.random(invited) < 0.4, is_vacant],
        ["respondent", "unknown", "ineligible"],
        "nonrespondent",
    )
    return pd.DataFrame({"household": drawn, "disposition": disposition})


def categories(population: Population) -> dict[str, pd.DataFrame]:
    """Each household's and person's category in the margins of the NHTS preset."""
    codes = pd.DataFrame(preset_rows("categories")).astype({"last_code": int})

    def named(variable: str, values: pd.Series) -> pd.Series:
        ranges = codes[codes["variable"] == variable]
        positions = np.searchsorted(ranges["last_code"], values)
        return pd.Series(ranges["category"].to_numpy()[positions])

    homes, persons = population.households, population.persons
    households = pd.DataFrame(
        {
            "stratum": homes["stratum"].astype(str),
            "size": named("size", homes["size"]),
            "income": named("income", homes["income"]),
            "age": named("householder_age", homes["age"]),
            "education": named("education", homes["education"]),
            "race": named("race", homes["race"]).where(homes["hispanic"] != 1, "hispanic"),
        }
    )
    home = households.iloc[persons["household"]].reset_index(drop=True)
    travel = named("travel", persons["trips"])
    income_band = named("income_band", homes["income"].iloc[persons["household"]])
    people = home[["stratum", "size", "income", "race"]].assign(
        sex=named("sex", persons["sex"]),
        age=named("age", persons["age"]),
        employment=named("employment", persons["worker"]),
        travel=travel,
        **{"income_band+travel": income_band + "+" + travel},
    )
    return {"household": households, "person": people}


def true_figures(population: Population) -> dict[str, float]:
    """The 7-day measures that the population fixes. Miles are their expected value."""
    households, persons = population.households, population.persons
    trips_a_day = persons["trips"].sum() * population.copies
    people = len(persons) * population.copies
    return {
        "households": HOUSEHOLDS,
        "persons": people,
        "vehicles": households["vehicles"].sum() * population.copies,
        "workers": (persons["worker"] == 1).sum() * population.copies,
        "drivers": persons["is_driver"].sum() * population.copies,
        "person_trips": len(YEAR) * trips_a_day,
        "person_miles": len(YEAR) * trips_a_day * (MODES["share"] @ MODES["miles"]),
        "trips_per_person_day": trips_a_day / people,
        "household_size": people / HOUSEHOLDS,
    }
