"""A clean made-up survey, large enough for damage to show."""

import numpy as np
import pandas as pd
from quick_build import QuickBuild
from survey_cases import write_tables


def made_survey(count=240, seed=1):
    """Its targets are the sums of its design weights, so that raking changes nothing."""
    random = np.random.default_rng(seed)
    homes = pd.DataFrame(
        {
            "household_id": np.arange(1, count + 1),
            "stratum": random.choice(["east", "north", "west"], count),
            "travel_date": pd.Timestamp("2025-03-03") + pd.to_timedelta(np.arange(count) % 84, "D"),
            "design_weight": 100,
            "size": random.choice([1, 2, 2, 3, 4], count),
            "income": random.choice(["low", "middle", "high"], count),
            "vehicles": random.choice([0, 1, 1, 2, 2, 3], count),
        }
    )
    persons = homes.loc[homes.index.repeat(homes["size"]), ["household_id"]].reset_index(drop=True)
    persons["person_id"] = persons.groupby("household_id").cumcount() + 1
    is_child = persons["person_id"] > 2
    persons["age"] = np.where(is_child, 5, 18) + random.integers(np.where(is_child, 13, 65))
    persons["age_group"] = np.where(is_child, "child", "adult")
    persons["sex"] = random.choice(["female", "male"], len(persons))
    persons["is_worker"] = np.where(~is_child & (random.random(len(persons)) < 0.6), "yes", "no")
    persons["num_trips"] = random.choice([0, 2, 2, 3, 4], len(persons))
    trips = persons.loc[persons.index.repeat(persons["num_trips"]), ["household_id", "person_id"]]
    trips = trips.assign(
        trip_id=trips.groupby(["household_id", "person_id"]).cumcount() + 1,
        miles=random.lognormal(1.3, 0.9, len(trips)).round(1) + 0.1,
        mode=random.choice(["car", "car", "car", "walk", "bus"], len(trips)),
    )
    margins = {"household": (homes, ["stratum", "income"]), "person": (persons, ["sex"])}
    targets = [
        (level, margin, category, 100 * records)
        for level, (table, names) in margins.items()
        for margin in names
        for category, records in table[margin].value_counts().sort_index().items()
    ]
    return {
        "households": homes,
        "persons": persons,
        "trips": trips.reset_index(drop=True),
        "targets": pd.DataFrame(targets, columns=["level", "margin", "category", "target"]),
    }


def in_a_week(weights, dates):
    """Scaled so that weekends have two sevenths of them."""
    is_weekend = dates.dt.day_of_week > 4
    wanted = np.where(is_weekend, 2, 5) / 7 * weights.sum()
    return weights * wanted / weights.groupby(is_weekend).transform("sum")


def build_survey(folder, tables, **settings):
    return QuickBuild(survey_path=write_tables(folder, tables), **settings)


def totals(build, days=7, method="computed"):
    query = "from marts.travel_estimates where breakdown = 'total' and days = ? and method = ?"
    return build.table(query, days, method).set_index("measure").fillna({"warning": ""})
