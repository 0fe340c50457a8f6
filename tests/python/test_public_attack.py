"""Random small surveys, and an attacker who has their public files, codebook and targets."""

from collections import Counter
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
from made_survey import build_survey
from public_files import released, written

from roadtally.errors import InputError

SEEDS = range(30)
COUNTIES = {1: "Lake", 2: "Hill", 3: "Vale", 4: "Tiny"}
# What each column tells of; the others tell only of themselves.
TOPICS = {"county_label": "county", "r_age": "age", "decade": "age", "is_older": "age"}
GROUPS = {
    "county": {"other": [3, 4]},
    "income": {"rest": ["mid", "high"]},
    "stratum": {"rest": ["b", "c"]},
    "age": [40],
    "size": [2],
    "workers": [1],
    "outings": [1],
}
# How often each column is released.
ODDS = {
    "household": {"stratum": 0.4, "county": 0.2, "county_label": 0.2, "income": 0.7, "size": 0.3}
    | {"tenure": 0.6, "workers": 0.2, "design_weight": 0.2},
    "person": {"age": 0.4, "r_age": 0.15, "decade": 0.1, "is_older": 0.15, "sex": 0.6}
    | {"job": 0.3, "outings": 0.2},
    "trip": {"mode": 1},
}


def random_survey(random):
    count = random.integers(120, 400)
    homes = pd.DataFrame(
        {
            "household_id": np.arange(count),
            "stratum": random.choice(["a", "b", "c"], count),
            "county": random.choice([1, 2, 3, 4], count, p=[0.35, 0.35, 0.29, 0.01]),
            "income": random.choice(["low", "mid", "high"], count),
            "tenure": random.choice(["own", "rent"], count),
            "size": random.integers(1, random.choice([3, 3, 4]), count),
        }
    )
    homes.loc[0, "county"] = 4
    by_stratum = homes["stratum"].map({"a": 80, "b": 100, "c": 120})
    designs = [100, by_stratum, random.uniform(70, 130, count)]
    homes["design_weight"] = designs[random.choice(3, p=[0.6, 0.15, 0.25])]
    persons = homes.loc[homes.index.repeat(homes["size"]), ["household_id"]].reset_index(drop=True)
    persons["person_id"] = persons.groupby("household_id").cumcount() + 1
    persons["r_age"] = random.integers(18, 70, len(persons))
    persons["sex"] = random.choice(["female", "male"], len(persons))
    persons["job"] = random.choice(["yes", "no"], len(persons))
    persons["outings"] = random.choice([0, 2, 3], len(persons))
    homes["workers"] = (persons["job"] == "yes").groupby(persons["household_id"]).sum()
    trips = persons.loc[persons.index.repeat(persons["outings"]), ["household_id", "person_id"]]
    trips["trip_id"] = trips.groupby(["household_id", "person_id"]).cumcount() + 1
    trips["mode"] = random.choice(["car", "walk"], len(trips))
    targets = [("household", "total", "all", 100.0 * count)]
    for level, table, margin, odds in [
        ("household", homes, "income", 0.4),
        ("household", homes, "tenure", 0.2),
        ("person", persons, "sex", 0.25),
    ]:
        if random.random() < odds:
            counts = table[margin].value_counts().sort_index()
            counts = counts * random.uniform(0.8, 1.2, len(counts))
            counts *= 100 * len(table) / counts.sum()
            targets += [(level, margin, *one) for one in counts.items()]
    labels = [("county", *one) for one in COUNTIES.items()]
    return {
        "households": homes,
        "persons": persons,
        "trips": trips,
        "targets": pd.DataFrame(targets, columns=["level", "margin", "category", "target"]),
        "labels": pd.DataFrame(labels, columns=["variable", "value", "label"]),
    }


def random_settings(random):
    columns = {
        level: [name for name, odds in names.items() if random.random() < odds]
        for (level, names), share in zip(ODDS.items(), [1, 0.6, 0.4], strict=True)
        if random.random() < share
    }
    listed = [name for names in columns.values() for name in names]
    topics = sorted({TOPICS.get(name, name) for name in listed} - {"design_weight", "mode"})
    keys = [str(one) for one in random.permutation(topics)[: random.choice([0, 1, 1, 2, 2, 2])]]
    return {
        "public_columns": columns,
        "public_keys": keys,
        "public_min_cell": int(random.choice([2, 3, 5])),
        "public_coarsen": {
            name: groups
            for name, groups in GROUPS.items()
            if name in [*listed, *keys]
            and random.random() < (0.8 if name in TOPICS.values() else 0.25)
        },
        "survey_tables": {
            "persons": {"columns": {"age": "r_age"}},
            "value_labels": {"file": "labels.csv"},
        },
        "derived_columns": {"person": {"decade": "age // 10", "is_older": "age >= 40"}},
    }


def joined(files):
    """Households and people, with what counting the other files adds to them."""
    ids = ["household_id", "person_id"]
    homes, persons, trips = (files.get(level) for level in ODDS)
    if persons is None:
        persons = pd.DataFrame(columns=ids) if trips is None else trips[ids].drop_duplicates()
    homes, persons = homes.set_index("household_id"), persons.set_index(ids)
    if len(persons):
        homes["counted size"] = persons.groupby("household_id").size()
    if "job" in persons:
        homes["counted workers"] = persons["job"].groupby("household_id").sum()
    if trips is not None:
        persons["counted outings"] = trips.groupby(ids).size()
    return homes.fillna(0), persons.fillna(0)


def topic(name):
    return TOPICS.get(name, name.removeprefix("counted "))


def rare_households(files, settings):
    homes, persons = joined(files)
    listed = [name for level in ["household", "person"] for name in files.get(level, [])]
    keys = {*(settings["public_keys"] or map(topic, listed))} - {"weight", "design_weight"}
    own = homes[[name for name in homes if topic(name) in keys or name == "counted size"]]
    members = {home: [] for home in homes.index}
    for (home, _), *values in persons[[one for one in persons if topic(one) in keys]].itertuples():
        members[home].append(str(values))
    seen = Counter((*values, *sorted(members[home])) for home, *values in own.itertuples())
    return [f"rare: {one}" for one, count in seen.items() if count < settings["public_min_cell"]]


def restored_values(files, settings):
    """Columns and counts that show more than one value within a coarsened group."""
    found = []
    for table in joined(files):
        for name, groups in settings["public_coarsen"].items():
            for other in [one for one in table if topic(one) == name]:
                values = set(table[other])
                if isinstance(groups, dict):
                    [members] = groups.values()
                    is_leak = values & {*members, *map(COUNTIES.get, members)}
                else:
                    # Every cut makes two groups.
                    is_leak = len(values) > 2
                found += [f"restored: {name} from {other}"] * bool(is_leak)
    return found


def weighted_categories(files, targets):
    """Withheld categories whose target is the sum of some groups of equal weights or factors."""
    homes, persons = joined(files)
    clues = {"household": [homes["weight"], homes["weight"] / homes.get("design_weight", 1)]}
    if "weight" in persons:
        of_home = homes["weight"].reindex(persons.index, level="household_id")
        clues["person"] = [persons["weight"], persons["weight"] / of_home]
    found = []
    for level, margin, category, target in targets.itertuples(index=False):
        table = homes if level == "household" else persons
        if margin == "total" or category in set(table.get(margin, [])):
            continue
        for clue in clues.get(level, []):
            groups = table["weight"].groupby(clue.map("{:.7e}".format)).sum()
            if len(groups) <= 18:
                sums = np.zeros(1)
                for total in groups:
                    sums = np.concatenate([sums, sums + total])
                found += [f"weights: {margin} = {category}"] * bool(
                    np.isclose(sums, target, rtol=1e-7).any()
                )
    return found


def attack(files, targets, settings):
    return [
        *rare_households(files, settings),
        *restored_values(files, settings),
        *weighted_categories(files, targets),
    ]


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory, secret_file):
    """For each seed: whether the files were released, and what the attacker finds in them."""
    found = {}
    for seed in SEEDS:
        random, folder = np.random.default_rng(seed), tmp_path_factory.mktemp("attack")
        tables, settings = random_survey(random), random_settings(random)
        build = build_survey(folder, tables, **settings, public_secret_path=secret_file)
        files = None
        with suppress(InputError):
            files = released(build, folder)
        leaks = attack(files or written(build, folder), tables["targets"], settings)
        found[seed] = files is not None, leaks
    return found


def test_released_files_give_nothing_away(outcomes):
    assert {seed: leaks for seed, (is_out, leaks) in outcomes.items() if is_out and leaks} == {}


def test_at_least_half_of_the_surveys_release_files(outcomes):
    assert sum(is_out for is_out, _ in outcomes.values()) >= len(SEEDS) / 2


def test_the_attacker_finds_each_kind_of_leak_in_files_that_were_stopped(outcomes):
    kinds = {leak.partition(":")[0] for _, leaks in outcomes.values() for leak in leaks}
    assert kinds == {"rare", "restored", "weights"}
