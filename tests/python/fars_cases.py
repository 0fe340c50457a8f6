"""FARS years small enough to work by hand, and the alcohol tests' own pooling."""

import shutil
from types import SimpleNamespace

import numpy as np
import pandas as pd
from scipy import stats

from roadtally.demo import write_demo

WEDNESDAY_NOON = {"DAY_WEEK": 4, "HOUR": 12}
CLEAN_RECORD = {"L_STATUS": 6} | {
    f"PREV_{kind}": 0 for kind in ["ACC", "DWI", "SPD", "OTH", "SUS", "SUS1", "SUS2", "SUS3"]
}
KILLED = {"INJ_SEV": 4}


def person(**codes):
    """A sober, belted man of 30 who drove car 1 and was unhurt, unless the codes say otherwise."""
    usual = {"VEH_NO": 1, "PER_TYP": 1, "INJ_SEV": 0, "AGE": 30, "SEX": 1, "DRINKING": 0}
    return usual | {"ALC_RES": 0, "REST_USE": 3, "HELM_USE": 20, "bacs": [0] * 10} | codes


def crash(st_case, *people, vehicles=({},), **codes):
    return st_case, people, vehicles, WEDNESDAY_NOON | codes


def write_year(folder, year, crashes, with_miper=False):
    tables = {"accident": [], "vehicle": [], "person": [], "miper": []}
    for st_case, people, vehicles, codes in crashes:
        key = {"STATE": st_case // 10000, "ST_CASE": st_case}
        deaths = sum(one["INJ_SEV"] == 4 for one in people)
        counts = {"YEAR": year, "FATALS": deaths, "VE_FORMS": len(vehicles), "REL_ROAD": 1}
        tables["accident"].append(key | counts | codes)
        for number, vehicle in enumerate(vehicles, 1):
            usual = {"VEH_NO": number, "BODY_TYP": 4, "TOW_VEH": 0, "IMPACTS": 1}
            tables["vehicle"].append(key | usual | CLEAN_RECORD | vehicle)
        for number, one in enumerate(people, 1):
            row = key | {"PER_NO": number} | one
            if (bacs := row.pop("bacs")) and with_miper:
                imputed = {f"P{position}": bac for position, bac in enumerate(bacs, 1)}
                tables["miper"].append(key | {"VEH_NO": one["VEH_NO"], "PER_NO": number} | imputed)
            tables["person"].append(row)
    (folder / str(year)).mkdir()
    for name, rows in tables.items():
        if rows:
            pd.DataFrame(rows).convert_dtypes().to_csv(folder / f"{year}/{name}.csv", index=False)


# Highest BAC .08+: always, in imputations 6 to 10, in 1 to 4, always, never.
WORKED_2020 = [
    crash(
        10001,
        person(**KILLED, ALC_RES=129, REST_USE=20, DRINKING=1, bacs=[12] * 10),
        person(**KILLED, PER_TYP=2, ALC_RES=200, bacs=None),
        vehicles=[{"PREV_DWI": 1, "PREV_SUS2": 2}],
        DAY_WEEK=7,
        HOUR=23,
    ),
    crash(
        10002,
        person(**KILLED, SEX=2, AGE=19, ALC_RES=996, bacs=[0] * 5 + [9] * 3 + [15] * 2),
        person(VEH_NO=2, AGE=70, ALC_RES=79, bacs=[7] * 10),
        vehicles=[{"BODY_TYP": 14}, {"BODY_TYP": 79, "TOW_VEH": 1}],
    ),
    crash(
        20001,
        person(),
        person(**KILLED, VEH_NO=0, PER_TYP=5, REST_USE=96, ALC_RES=999, bacs=[10] * 4 + [0] * 6),
        vehicles=[{"BODY_TYP": 79}],
        DAY_WEEK=6,
        HOUR=18,
    ),
    crash(
        20002,
        person(PER_TYP=2, ALC_RES=300, bacs=None),
        person(**KILLED, PER_TYP=9, ALC_RES=96, bacs=[9] * 10),
        DAY_WEEK=2,
        HOUR=5,
    ),
    crash(
        20003,
        person(**KILLED, REST_USE=20, HELM_USE=5),
        vehicles=[{"BODY_TYP": 80, "PREV_ACC": 99}],
        DAY_WEEK=6,
        HOUR=99,
    ),
]
# Someone dies in a parked car, but no nonoccupant with a BAC does, and the police judge nobody.
WORKED_2021 = [
    crash(
        10001,
        person(**KILLED, DRINKING=9, ALC_RES=150, bacs=[15] * 10),
        person(**KILLED, VEH_NO=2, PER_TYP=3, ALC_RES=200, bacs=None),
    ),
    crash(10002, person(**KILLED, DRINKING=8)),
    crash(20001, person(**KILLED, DRINKING=9)),
    crash(20002, person(**KILLED, DRINKING=9, ALC_RES=996)),
]


def changing_codes(year):
    """The same codes in each year, and a positive test to impute from."""
    drunk = 150 if year >= 2015 else 15
    untested = person(**KILLED, AGE=99, ALC_RES=96, TEST_RES=96, MAN_REST=0)
    return [
        crash(10001, untested, vehicles=[{"BODY_TYP": 20}], DAY_WEEK=2, HOUR=24 * (year <= 2008)),
        crash(10002, person(**KILLED, ALC_RES=drunk, TEST_RES=drunk, MAN_REST=1)),
    ]


def write_worked(folder):
    """The years above, odd codes in 2031, and the demo's 2022."""
    write_year(folder, 2020, WORKED_2020, with_miper=True)
    write_year(folder, 2021, WORKED_2021, with_miper=True)
    for year in [1990, 2008, 2009, 2014, 2015]:
        write_year(folder, year, changing_codes(year))
    odd = [crash(number, person(**KILLED, SEX=7, ALC_RES=150)) for number in [10001, 990001]]
    write_year(folder, 2031, odd)
    demo = write_demo(folder.parent / "demo", "fars")
    shutil.copytree(demo / "FARS2022NationalCSV", folder / "2022")


def rubin(estimates, variances, confidence=0.95):
    """Appendix B of DOT HS 809 403."""
    m, within = len(estimates), np.mean(variances)
    added = (1 + 1 / m) * np.var(estimates, ddof=1)
    df = (m - 1) * (1 + within / added) ** 2 if added > 1e-20 else np.inf
    estimate, se = np.mean(estimates), np.sqrt(within + added)
    margin = stats.t.ppf((1 + confidence) / 2, df) * se
    return SimpleNamespace(
        estimate=estimate, se=se, df=df, low=estimate - margin, high=estimate + margin
    )


def pooled_share(is_in_band, confidence=0.95):
    """From one row per record and one column per imputation."""
    shares = np.mean(is_in_band, axis=0)
    return rubin(shares, shares * (1 - shares) / len(is_in_band), confidence)


def figure(build, mart="alcohol_estimates", **columns):
    """The only row with these values."""
    condition = " and ".join(f'"{name}" = ?' for name in columns)
    [(_, row)] = build.table(f"from marts.{mart} where {condition}", *columns.values()).iterrows()
    return row


FUNCTION_COLUMNS = [
    *["total", "count", "count_se", "share", "se", "low", "high", "df", "wilson_low"],
    *["wilson_high", "is_reliable", "imputation_se", "missing_information", "monte_carlo_se"],
]
POPULATIONS = {
    "crashes": ("alcohol_crashes", "bacs", "1", "true"),
    "fatalities": ("alcohol_crashes", "bacs", "fatalities", "true"),
    "fatalities_by_driver_bac": ("alcohol_crashes", "driver_bacs", "fatalities", "true"),
    "drivers": ("alcohol_people", "bacs", "1", "role = 'driver'"),
    "killed_drivers": ("alcohol_people", "bacs", "1", "role = 'driver' and is_killed"),
    "killed_unbelted_drivers": (
        *("alcohol_people", "bacs", "1"),
        "role = 'driver' and is_killed and restraint = 'not_used'"
        " and vehicle_type in ('passenger_car', 'light_truck_van')",
    ),
    "killed_nonoccupants": ("alcohol_people", "bacs", "1", "role = 'nonoccupant' and is_killed"),
}


def check_function_equals_mart(build, method, population, breakdown, threshold):
    mart, bacs, weight, condition = POPULATIONS[population]
    bacs = f"published_{bacs}" if method == "published" else bacs
    keys = ["year", "area", *(breakdown.split("+") if breakdown != "total" else [])]
    records = "* replace (unnest(prior_record) as prior_record)" if "prior_record" in keys else "*"
    words = [f"coalesce({key}::varchar, 'unknown') as {key}" for key in keys]
    ours = build.table(
        f"select {', '.join(words)}, unnest(alcohol_share({bacs}, {threshold}, weight := {weight}))"
        f" from (select {records} from marts.{mart} where {condition} and {bacs} is not null)"
        f" group by {', '.join(keys)}"
    )
    expected = build.table(
        "select * replace (year::varchar as year) from marts.alcohol_estimates"
        " where method = ? and population = ? and breakdown = ? and band = ?",
        *(method, population, breakdown, f".{threshold:02}+"),
    )
    assert len(expected)
    ours, expected = (
        one.set_index(keys).sort_index()[FUNCTION_COLUMNS] for one in (ours, expected)
    )
    pd.testing.assert_frame_equal(ours, expected, check_dtype=False, rtol=1e-9, atol=1e-12)


def twenty_years(builds, shared):
    """The nation of 1982 to 2001, with FHWA's miles and two models of the .08 laws."""
    laws = dict(pd.read_csv(shared / "data/laws/bac08_laws.csv").to_numpy().tolist())
    law = {"across_years": True, "treated_from": laws}
    terms = "treated + category(state) + category(year)"
    share = {"family": "linear", "formula": f"bac >= 8 ~ {terms}", "where": {"role": "driver"}}
    rate = {"family": "poisson", "formula": f"impaired_deaths ~ {terms}"}
    return builds.get(
        "alcohol_national",
        fars_path=shared / "data/fars/national",
        vmt_path=shared / "data/vmt",
        # Only NHTSA's imputations are tested, so ours are as few as can be.
        imputations=2,
        regressions={"share": law | share, "rate": law | rate | {"exposure": "vehicle_miles"}},
    )
