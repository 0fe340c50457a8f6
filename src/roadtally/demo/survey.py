"""The demo survey in FHWA's 2022 layout, with its frame, sample, targets and yields."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from roadtally.demo.population import (
    MODES,
    Population,
    categories,
    draw_sample,
    expand,
    make_population,
    true_figures,
)
from roadtally.kernels.arrays import Ints, random_stream
from roadtally.kernels.travel.mailout import DAY_NAMES

# About 7,900 respond, as in the NHTS.
INVITED = 30_000
_FIRST_ID = 9_000_000_000
_PURPOSES = {1: 17, 2: 3, 3: 18, 4: 15, 5: 11, 6: 4, 8: 6, 10: 24, 11: 2}
# The odds of each hour, before and after noon.
_START_HOURS = [1, 1, 1, 1, 2, 5, 14, 28, 24, 20, 22, 24]
_START_HOURS += [26, 24, 27, 32, 33, 32, 24, 16, 12, 8, 4, 2]


def write_survey(inputs: Path, truth: Path, scale: float, seed: int) -> None:
    random = random_stream(seed, "demo survey")
    population = make_population(random)
    sample = draw_sample(population, round(INVITED * scale), random)
    sample["household_id"] = _FIRST_ID + np.arange(len(sample))
    respondents = sample[sample["disposition"] == "respondent"]
    homes = population.households.iloc[respondents["household"]].reset_index(drop=True)
    homes["id"] = respondents["household_id"].to_numpy()
    home, number = expand(homes["size"].to_numpy())
    firsts = np.searchsorted(population.persons["household"], respondents["household"])
    people = population.persons.iloc[firsts[home] + number - 1].reset_index(drop=True)
    people[["id", "race", "hispanic"]] = homes[["id", "race", "hispanic"]].to_numpy()[home]

    tables = {
        "hhv2pub": _household_file(homes, random),
        "perv2pub": _person_file(people),
        "tripv2pub": _trip_file(people, random),
        "sample": _sample(population, sample, random),
        "strata": population.strata,
        "targets": _targets(population),
        "yields": _yields(population.strata["stratum"], random),
    }
    for name, table in tables.items():
        csv.write_csv(pa.Table.from_pandas(table, preserve_index=False), inputs / f"{name}.csv")
    figures = pd.Series(true_figures(population), name="value").rename_axis("measure")
    figures.to_csv(truth / "travel.csv")


def _code(values: pd.Series | Ints, width: int = 2) -> pd.Categorical:
    codes = pd.Categorical(values)
    return codes.rename_categories([f"{value:0{width}}" for value in codes.categories])


def _household_file(homes: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    # A few refuse to give their income, which leaves the hot deck something to do.
    income = homes["income"].where(random.random(len(homes)) > 0.012, -7)
    return pd.DataFrame(
        {
            "HOUSEID": homes["id"],
            "STRATUMID": homes["stratum"],
            "TRAVDAY": _code((homes["date"].dt.day_of_week + 1) % 7 + 1),
            "TDAYDATE": homes["date"].dt.year * 100 + homes["date"].dt.month,
            "HHSIZE": homes["size"],
            "HHVEHCNT": homes["vehicles"],
            "HHFAMINC_IMP": _code(income),
            "HH_HISP": _code(homes["hispanic"]),
            "HH_RACE": _code(homes["race"]),
            "HOMEOWN": _code(np.where(homes["owns"], 1, 3)),
        }
    )


def _person_file(people: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "HOUSEID": people["id"],
            "PERSONID": _code(people["number"]),
            "R_AGE": people["age"],
            "R_SEX_IMP": _code(people["sex"]),
            "R_HISP": _code(people["hispanic"]),
            "R_RACE_IMP": _code(people["race"]),
            "EDUC": _code(people["education"]),
            "WORKER": _code(people["worker"]),
            "DRIVER": _code(np.select([people["age"] < 15, people["is_driver"]], [-1, 1], 2)),
            "CNTTDTR": people["trips"],
        }
    )


def _trip_file(people: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    person, number = expand(people["trips"].to_numpy())
    count = len(person)

    def choose(options: object, odds: object) -> Ints:
        chances = np.asarray(odds, float)
        return np.asarray(options)[random.choice(len(chances), count, p=chances / chances.sum())]

    mode = choose(MODES.index, MODES["share"])
    miles = MODES["miles"][mode].to_numpy() * random.lognormal(-0.5, 1, count)
    drives = people["is_driver"].to_numpy()[person] & (random.random(count) < 0.86)
    trips = pd.DataFrame(
        {
            "HOUSEID": people["id"].to_numpy()[person],
            "PERSONID": _code(people["number"].to_numpy()[person]),
            "TRIPID": _code(number),
            "STRTTIME": _code(choose(range(24), _START_HOURS) * 100 + random.choice(60, count), 4),
            "TRVLCMIN": np.ceil(4 + miles * np.where(mode == 20, 18, 1.6)).astype(int),
            "TRPMILES": miles.round(3),
            "TRPTRANS": _code(mode),
            "WHYTRP90": _code(choose(list(_PURPOSES), list(_PURPOSES.values()))),
            "DRVR_FLG": _code(np.select([mode > 7, drives], [-1, 1], 2)),
        }
    )
    goes_home = (number > 1) & (number == people["trips"].to_numpy()[person])
    ends = trips["WHYTRP90"].map({"01": "03", "02": "05", "03": "13", "05": "06"}).fillna("14")
    return trips.assign(SEQ_TRIPID=trips["TRIPID"], WHYTO=ends.mask(goes_home, "01"))


def _sample(
    population: Population, sample: pd.DataFrame, random: np.random.Generator
) -> pd.DataFrame:
    """What a frame knows of each address: something true, but not always."""
    homes = population.households.iloc[sample["household"]].reset_index(drop=True)
    count = len(homes)
    mailed = homes["date"] - pd.to_timedelta(random.integers(3, 17, count), "D")
    mailed -= pd.to_timedelta((mailed.dt.day_of_week == 6) * random.integers(1, 7, count), "D")
    return pd.DataFrame(
        {
            "household_id": sample["household_id"],
            "stratum": homes["stratum"],
            "mail_date": mailed.astype("date32[pyarrow]"),
            "disposition": sample["disposition"],
            "residents": np.clip(homes["size"] + random.binomial(2, 0.1, count), 1, 4),
            "householder_age": (homes["age"] + random.integers(-4, 5, count)).where(
                random.random(count) < 0.85
            ),
            "tenure": np.where(homes["owns"] ^ (random.random(count) < 0.1), "own", "rent"),
            "area_income": homes["area_income"],
        }
    )


def _targets(population: Population) -> pd.DataFrame:
    rows = [
        (level, margin, category, count * population.copies, "the synthetic population")
        for level, table in categories(population).items()
        for margin in table
        for category, count in table[margin].value_counts().sort_index().items()
    ]
    return pd.DataFrame(rows, columns=["level", "margin", "category", "target", "source"])


def _yields(strata: pd.Series, random: np.random.Generator) -> pd.DataFrame:
    """Completes per invitation: most come in the first days after the letter does."""
    by_lag = np.array([0.10, 0.09, 0.12, 0.23, 0.20, 0.14, 0.12])
    rows = [
        (stratum, DAY_NAMES[mailed], DAY_NAMES[day], round(rate * by_lag[(day - mailed) % 7], 5))
        for stratum, rate in zip(strata, random.uniform(0.2, 0.3, len(strata)), strict=True)
        for mailed in range(1, 7)
        for day in range(7)
    ]
    return pd.DataFrame(rows, columns=["stratum", "mail_day", "travel_day", "yield"])
