"""Five made-up years of FARS, in the layout and codes of NHTSA's CSV files.

Police record drinking more often where there was some, and test those whom they suspect and those
who died. So the tested drink far more than the rest, but resemble the untested who have the same
covariates. Everyone's real BAC goes to `truth/fars_bacs.csv`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.random import Generator
from numpy.typing import NDArray
from pyarrow import csv
from scipy.special import expit

from roadtally.kernels.arrays import Bools, Floats, Ints, random_stream

Columns = dict[str, NDArray[Any]]

# Each year's crashes and billions of vehicle miles at scale 1.
YEARS = {
    2018: (6600, 608),
    2019: (6550, 614),
    2020: (7000, 548),
    2021: (7600, 596),
    2022: (7450, 604),
}
# FARS code, postal code, and crashes per thousand.
STATES = (
    (1, "AL", 24), (2, "AK", 2), (4, "AZ", 28), (5, "AR", 15), (6, "CA", 101), (8, "CO", 17),
    (9, "CT", 8), (10, "DE", 3), (11, "DC", 1), (12, "FL", 86), (13, "GA", 42), (15, "HI", 3),
    (16, "ID", 6), (17, "IL", 30), (18, "IN", 22), (19, "IA", 9), (20, "KS", 10), (21, "KY", 19),
    (22, "LA", 21), (23, "ME", 4), (24, "MD", 14), (25, "MA", 10), (26, "MI", 27), (27, "MN", 11),
    (28, "MS", 18), (29, "MO", 25), (30, "MT", 5), (31, "NE", 6), (32, "NV", 9), (33, "NH", 3),
    (34, "NJ", 16), (35, "NM", 11), (36, "NY", 27), (37, "NC", 39), (38, "ND", 3), (39, "OH", 31),
    (40, "OK", 17), (41, "OR", 13), (42, "PA", 29), (44, "RI", 2), (45, "SC", 27), (46, "SD", 3),
    (47, "TN", 30), (48, "TX", 101), (49, "UT", 7), (50, "VT", 2), (51, "VA", 23), (53, "WA", 16),
    (54, "WV", 7), (55, "WI", 15), (56, "WY", 3),
)  # fmt: skip
STATE_CODES, POSTAL_CODES, STATE_SIZES = map(np.array, zip(*STATES, strict=True))
CRASHES_BY_HOUR = (40, 38, 38, 28, 24, 31, 36, 32, 27, 27, 30, 34,
                   39, 42, 46, 50, 51, 55, 58, 57, 60, 60, 53, 47)  # fmt: skip
BODY_TYPES = {4: 30, 2: 5, 14: 14, 15: 4, 20: 3, 21: 2, 34: 17, 66: 7, 63: 2, 80: 11, 50: 1, 99: 2}
MOTORCYCLE, HEAVY = 80, (50, 63, 66)
DRIVER, PASSENGER, UNKNOWN_OCCUPANT = 1, 2, 9
KILLED = 4


@dataclass(frozen=True)
class Habits:
    """How the states differ, alike in every year."""

    drinking: Floats
    level: Floats
    reporting: Floats
    testing: Floats
    miles: Floats


def state_habits(seed: int) -> Habits:
    spreads = np.array([[0.25], [0.7], [0.6], [0.6], [0.15]])
    return Habits(*random_stream(seed, "demo states").normal(0, spreads, (5, len(STATES))))


def simulate_year(year: int, scale: float, seed: int) -> dict[str, Columns]:
    """The accident, vehicle and person tables. Official columns are in capitals."""
    random = random_stream(seed, "demo fars", year)
    crashes = _crashes(random, year, max(round(YEARS[year][0] * scale), 1))
    vehicles = _vehicles(random, year, crashes)
    people = _people(random, year, crashes, vehicles)
    people["log_odds"] = _drinking_log_odds(crashes, vehicles, people)
    people |= draw_alcohol(random, state_habits(seed), people)
    return {"accident": crashes, "vehicle": vehicles, "person": people}


def write_fars(inputs: Path, truth: Path, scale: float, seed: int) -> None:
    """At scale 1, the five years together have the people of one real national year."""
    truths = []
    for year in YEARS:
        tables = simulate_year(year, scale, seed)
        people = tables["person"]
        folder = inputs / f"FARS{year}NationalCSV"
        folder.mkdir(exist_ok=True)
        for name, table in tables.items():
            official = {column: values for column, values in table.items() if column.isupper()}
            _write(folder / f"{name}.csv", pa.table(official))
        keys = {key.lower(): people[key] for key in ("ST_CASE", "VEH_NO", "PER_NO")}
        years = np.full(len(people["bac"]), year)
        truths.append(pa.table({"year": years, **keys, "bac": people["bac"]}))
    _write(truth / "fars_bacs.csv", pa.concat_tables(truths))
    _write(inputs / "vehicle_miles.csv", _vehicle_miles(state_habits(seed), scale))


def _crashes(random: Generator, year: int, count: int) -> Columns:
    state = np.sort(random.choice(len(STATES), count, p=STATE_SIZES / STATE_SIZES.sum()))
    serial = _number_within(state)
    hour = _pick(random, dict(enumerate(CRASHES_BY_HOUR)), count)
    is_dark = (hour >= 20) | (hour < 6)
    has_nonoccupant = _chance(random, np.where(is_dark, 0.28, 0.14))
    is_single = _chance(random, np.where(has_nonoccupant, 0.9, np.where(is_dark, 0.6, 0.4)))
    is_off_road = is_single & ~has_nonoccupant & (random.random(count) < 0.8)
    crashes = {
        "state": state,
        "has_nonoccupant": has_nonoccupant,
        "STATE": STATE_CODES[state],
        # Four digits follow the state's code, unless the scale needs more.
        "ST_CASE": STATE_CODES[state] * 10 ** max(4, len(str(serial.max()))) + serial,
        "VE_FORMS": np.where(is_single, 1, _pick(random, {2: 83, 3: 13, 4: 4}, count)),
        "COUNTY": 2 * np.minimum(random.geometric(0.2, count), 2 + STATE_SIZES[state]) - 1,
        "MONTH": _pick(random, dict(enumerate((7, 7, 8, 8, 9, 9, 9, 9, 9, 9, 8, 8), 1)), count),
        "DAY_WEEK": _pick(random, dict(enumerate((16, 13, 12, 12, 13, 16, 18), 1)), count),
        "YEAR": np.full(count, year),
        "HOUR": _sometimes(random, 0.007, 99, hour),
        "RUR_URB": np.where(_chance(random, np.where(has_nonoccupant, 0.17, 0.5)), 1, 2),
        "REL_ROAD": np.where(is_off_road, _pick(random, {2: 1, 3: 1, 4: 8}, count), 1),
        "LGT_COND": np.where(is_dark, _pick(random, {2: 4, 3: 3}, count), 1),
        "WEATHER": _pick(random, {1: 72, 2: 7, 4: 1, 5: 1, 10: 14, 98: 5}, count),
    }
    first_days = np.datetime64(f"{year}-01") + (crashes["MONTH"] - 1)
    # Day 0 of the epoch was a Thursday, which is FARS's day 5.
    to_weekday = (crashes["DAY_WEEK"] - 5 - first_days.astype("M8[D]").astype(int)) % 7
    names = np.array([f"COUNTY {county} ({county})" for county in crashes["COUNTY"]])
    return crashes | {"DAY": 1 + to_weekday + 7 * (serial % 4), "COUNTYNAME": names}


def _vehicles(random: Generator, year: int, crashes: Columns) -> Columns:
    crash = np.repeat(np.arange(len(crashes["state"])), crashes["VE_FORMS"])
    count = len(crash)
    # A driver with one kind of record tends to have the others.
    recklessness = random.gamma(0.6, 1 / 0.6, count)
    is_unknown = random.random(count) < 0.03
    rates = {"ACC": 0.2, "SUS1": 0.004, "SUS2": 0.03, "SUS3": 0.25, "DWI": 0.04, "SPD": 0.27}
    record = {
        f"PREV_{kind}": np.where(is_unknown, 99, random.poisson(rate * recklessness))
        for kind, rate in {**rates, "OTH": 0.3}.items()
    }
    is_licensed = _chance(random, expit(2.4 - 0.5 * recklessness))
    licence = np.where(is_licensed, 6, _pick(random, {0: 4, 1: 4, 2: 1, 3: 1}, count))
    body = _pick(random, BODY_TYPES, count)
    return {
        "crash": crash,
        "incidents": np.where(is_unknown, 0, sum(record.values())),
        "STATE": crashes["STATE"][crash],
        "ST_CASE": crashes["ST_CASE"][crash],
        "VEH_NO": _number_within(crash),
        "BODY_TYP": body,
        "MOD_YEAR": year - np.minimum(random.gamma(2.5, 4.4, count).astype(int), 45),
        "TOW_VEH": (body == 66).astype(int),
        "L_STATUS": np.where(is_unknown, 9, licence),
        **record,
        "SPEEDREL": np.where(_chance(random, expit(0.3 * recklessness - 1.9)), 3, 0),
    }


def _people(random: Generator, year: int, crashes: Columns, vehicles: Columns) -> Columns:
    """Also counts each crash's deaths. A nonoccupant's `vehicle` is -1."""
    seats = 1 + random.poisson(np.where(vehicles["BODY_TYP"] == MOTORCYCLE, 0.08, 0.45))
    vehicle = np.repeat(np.arange(len(seats)), seats)
    struck = np.flatnonzero(crashes["has_nonoccupant"])
    crash = np.concatenate([struck, vehicles["crash"][vehicle]])
    order = np.argsort(crash, kind="stable")
    crash, count = crash[order], len(crash)
    seat = np.concatenate([np.ones_like(struck), _number_within(vehicle)])[order]
    vehicle = np.concatenate([np.full_like(struck, -1), vehicle])[order]

    is_outside = vehicle < 0
    body = np.where(is_outside, 0, vehicles["BODY_TYP"][vehicle])
    on_conveyance = 11 if year in (2020, 2021) else 8
    role = np.where(seat == 1, _sometimes(random, 0.001, UNKNOWN_OCCUPANT, seat), PASSENGER)
    role = np.where(is_outside, _pick(random, {5: 85, 6: 12, on_conveyance: 3}, count), role)
    youngest = np.select([role == PASSENGER, is_outside], [0, 8], 15)
    age = youngest + (random.beta(1.25, 2.6, count) * (100 - youngest)).astype(int)
    is_male = _chance(random, np.where(np.isin(body, [MOTORCYCLE, *HEAVY]), 0.95, 0.68))
    is_protected = random.random(count) < 0.72
    frailty = 1.3 * ~is_protected + 3.0 * (body == MOTORCYCLE) - 2.0 * np.isin(body, HEAVY)
    is_killed = _deaths(random, crash, frailty + 8.0 * is_outside + age / 60)
    crashes["FATALS"] = np.bincount(crash[is_killed])
    return {
        "crash": crash,
        "state": crashes["state"][crash],
        "vehicle": vehicle,
        "body": body,
        "age": age,
        "STATE": crashes["STATE"][crash],
        "ST_CASE": crashes["ST_CASE"][crash],
        "VEH_NO": np.where(is_outside, 0, vehicles["VEH_NO"][vehicle]),
        "PER_NO": seat,
        "AGE": _sometimes(random, 0.015, 999, age),
        "SEX": _sometimes(random, 0.012, 9, np.where(is_male, 1, 2)),
        "PER_TYP": role,
        "INJ_SEV": np.where(is_killed, KILLED, _pick(random, {0: 9, 1: 3, 2: 4, 3: 4}, count)),
        **_restraints(random, year, body, is_protected),
    }


def _deaths(random: Generator, crash: Ints, frailty: Floats) -> Bools:
    """The person who fares worst in each crash, and sometimes others."""
    harm = frailty + random.gumbel(size=len(crash))
    worst = np.maximum.reduceat(harm, np.flatnonzero(np.diff(crash, prepend=-1)))
    return (harm == worst[crash]) | _chance(random, expit(np.minimum(frailty, 3) - 4.1))


def _restraints(random: Generator, year: int, body: Ints, is_protected: Bools) -> Columns:
    """Helmets have had a column of their own since 2019."""
    belt = _sometimes(random, 0.08, 99, np.where(is_protected, 3, 20))
    helmet = _sometimes(random, 0.03, 99, np.where(is_protected, 5, 17))
    who = [body == 0, body == MOTORCYCLE]
    if year < 2019:
        return {"REST_USE": np.select(who, [96, helmet], belt)}
    return {
        "REST_USE": np.select(who, [96, 20], belt),
        "HELM_USE": np.select(who, [96, helmet], 20),
    }


def draw_alcohol(random: Generator, habits: Habits, people: Columns) -> Columns:
    """Each person's BAC, what the police made of it, and the test if there was one."""
    state, count = people["state"], len(people["state"])
    log_odds = people["log_odds"] + habits.drinking[state]
    drank = _chance(random, expit(log_odds))
    usual = 17.5 + 0.6 * log_odds - 3 * (people["age"] < 21) + habits.level[state]
    heavy = random.gamma(6, np.maximum(usual, 6) / 6)
    had_little = _chance(random, expit(-2.1 - 0.35 * log_odds))
    level = np.where(had_little, random.uniform(1, 6, count), heavy)
    thousandths = np.where(drank, np.clip(10 * level, 10, 940), 0).astype(int)
    bac = thousandths // 10

    suspected = _chance(random, np.where(drank, expit(0.2 * np.minimum(bac, 14) - 0.6), 0.02))
    is_silent = _chance(random, expit(-0.6 + habits.reporting[state]))
    police = np.where(is_silent, _pick(random, {8: 3, 9: 2}, count), suspected)

    is_killed, is_passenger = people["INJ_SEV"] == KILLED, people["PER_TYP"] == PASSENGER
    urge = -1.4 + 1.8 * is_killed + 1.7 * (police == 1) - 0.4 * is_silent - 2.0 * is_passenger
    is_tested = _chance(random, expit(urge + habits.testing[state]))
    no_result = _pick(random, {995: 8, 996: 80, 997: 6, 999: 6}, count)
    was_given = is_tested | (no_result == 997)
    return {
        "bac": bac,
        "is_tested": is_tested,
        "DRINKING": police,
        "ALC_STATUS": np.select([was_given, no_result == 996, no_result == 995], [2, 0, 8], 9),
        "ALC_RES": np.where(is_tested, thousandths, no_result),
    }


def _drinking_log_odds(crashes: Columns, vehicles: Columns, people: Columns) -> Floats:
    crash, vehicle, age = people["crash"], people["vehicle"], people["age"]
    hour, is_occupant = crashes["HOUR"][crash], vehicle >= 0
    is_unprotected = np.isin(people["REST_USE"], [17, 20]) & (people.get("HELM_USE", 0) != 5)
    return (
        -3.45
        + np.select([hour < 6, hour < 16, hour < 20, hour < 24], [1.9, 0, 0.8, 1.4], 1.2)
        + 0.45 * np.isin(crashes["DAY_WEEK"][crash], [1, 7])
        + 0.9 * (crashes["REL_ROAD"][crash] != 1)
        + np.select([age < 12, age < 21, age < 50, age < 60], [-5, -0.6, 0.25, 0], -0.8)
        + 0.45 * (people["SEX"] == 1)
        + 0.55 * (people["INJ_SEV"] == KILLED)
        + 0.8 * is_unprotected
        - 2.0 * np.isin(people["body"], HEAVY)
        + np.where(is_occupant, 0.6 * (vehicles["L_STATUS"][vehicle] < 6), 0.9)
        + 0.15 * is_occupant * np.minimum(vehicles["incidents"][vehicle], 3)
    )


def _vehicle_miles(habits: Habits, scale: float) -> pa.Table:
    """Miles grow with the scale, so that death rates stay realistic."""
    sizes = STATE_SIZES * np.exp(habits.miles)
    billions = [miles for _, miles in YEARS.values()]
    miles = np.outer(billions, sizes / sizes.sum()) * 1e9 * scale
    whole = miles.ravel().round().astype(int)
    rural = 3 * whole // 10
    return pa.table(
        {
            "state": np.tile(POSTAL_CODES, len(YEARS)),
            "year": np.repeat(list(YEARS), len(STATES)),
            "vehicle_miles": whole,
            "rural_vehicle_miles": rural,
            "urban_vehicle_miles": whole - rural,
        }
    )


def _number_within(groups: Ints) -> Ints:
    """1, 2, 3... within each run of a sorted array."""
    return np.arange(len(groups)) - np.searchsorted(groups, groups) + 1


def _pick(random: Generator, frequencies: Mapping[int, int], count: int) -> Ints:
    urn = np.repeat(list(frequencies), list(frequencies.values()))
    return urn[random.integers(len(urn), size=count)]


def _chance(random: Generator, probabilities: Floats) -> Bools:
    return random.random(len(probabilities)) < probabilities


def _sometimes(random: Generator, probability: float, code: int, values: Ints) -> Ints:
    return np.where(random.random(len(values)) < probability, code, values)


def _write(path: Path, table: pa.Table) -> None:
    with path.open("wb") as file:
        # Arrow would quote the names.
        file.write(",".join(table.column_names).encode() + b"\n")
        csv.write_csv(table, file, csv.WriteOptions(include_header=False, quoting_style="none"))
