"""Populations whose figures are known, and mail surveys of them in which response is uneven."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.random import Generator
from scipy.special import expit

from roadtally.demo.population import categories, draw_sample, make_population
from roadtally.kernels.arrays import Ints, random_stream


@dataclass(frozen=True)
class Frame:
    margins: Mapping[str, pd.DataFrame]
    """For each level, each record's category in each margin."""
    values: Mapping[str, pd.DataFrame]
    """For each level, what is estimated: a total if its name starts with that word, else a mean."""
    homes: Ints
    """Each person's household, in order."""
    copies: float
    """How many each record stands for."""
    respondents: Callable[[int, Generator], Ints]
    """The households that answer when so many are invited."""

    def truth(self) -> pd.Series:
        return pd.Series(
            {
                name: column.sum() * self.copies if name.startswith("total") else column.mean()
                for table in self.values.values()
                for name, column in table.items()
            }
        )


def synthetic(seed: int = 1) -> Frame:
    """The demo's nation, with the demo's targets and its pattern of response."""
    population = make_population(random_stream(seed, "demo survey"))
    households, persons = population.households, population.persons
    homes = persons["household"].to_numpy()
    calendar = pd.DataFrame(
        {"day": households["date"].dt.day_of_week, "month": households["date"].dt.month}
    )
    margins = categories(population)
    margins["household"] = margins["household"].join(calendar)
    margins["person"] = margins["person"].join(calendar.iloc[homes].reset_index(drop=True))
    values = {
        "household": pd.DataFrame(
            {
                "household size": households["size"],
                "total vehicles": households["vehicles"],
                "share that owns": households["owns"],
            }
        ),
        "person": pd.DataFrame(
            {"trips per person": persons["trips"], "total drivers": persons["is_driver"]}
        ),
    }

    def respondents(invited: int, random: Generator) -> Ints:
        sample = draw_sample(population, invited, random)
        return sample.loc[sample["disposition"] == "respondent", "household"].to_numpy()

    return Frame(margins, values, homes, population.copies, respondents)


def nhts_2017(shared: Path) -> Frame:
    """The 129,696 households of the 2017 NHTS, taken as a population."""
    homes = pd.read_csv(shared / "data/nhts/2017/hhpub.csv.gz", low_memory=False)
    size, rents = homes["HHSIZE"].clip(upper=4), homes["HOMEOWN"] != 1
    # Refusals to give an income are a class of their own.
    income = np.digitize(homes["HHFAMINC"], [1, 4, 6, 8, 10])
    is_retired = homes["LIF_CYC"] >= 9
    margins = pd.DataFrame(
        {
            "stratum": homes["CENSUS_D"],
            "size": size,
            "income": income,
            "rents": rents,
            "is_retired": is_retired,
            "day": homes["TRAVDAY"],
            "month": homes["TDAYDATE"] % 100,
        }
    )
    values = pd.DataFrame(
        {
            "household size": homes["HHSIZE"],
            "total vehicles": homes["HHVEHCNT"],
            "share without a vehicle": homes["HHVEHCNT"] == 0,
            "trips per household": homes["CNTTDHH"],
        }
    )
    chances = expit(-1.3 - 0.4 * (size - 2) + 0.15 * (income - 3) - 0.5 * rents + 0.5 * is_retired)

    def respondents(invited: int, random: Generator) -> Ints:
        drawn = random.integers(len(homes), size=invited)
        return drawn[random.random(invited) < chances.to_numpy()[drawn]]

    return Frame(
        {"household": margins}, {"household": values}, np.empty(0, np.intp), 1, respondents
    )
