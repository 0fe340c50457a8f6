"""The core performance measures and their targets, by hand and on real files."""

import zipfile

import numpy as np
import pandas as pd
import pytest
from fars_cases import KILLED, crash, person, pooled_share, write_year
from quick_build import QuickBuild

from roadtally.errors import InputError
from roadtally.outputs.exports.measure_tables import measure_tables

# Cars' drivers killed in 2017 to 2021. One pedestrian dies each year too.
DRIVERS = [59, 57, 55, 53, 51]
TARGETS = {
    "fatalities": {2020: 54, 2021: 51, 2022: 50, 2023: 47, "2020-2024": 50, 2030: 1},
    "fatality_rate": {2021: 1.73},
    "serious_injuries": {2024: 480},
}
MILES = "data/vmt/Vehicle_Miles_of_Travel_by_State_1980_to_2023.csv.gz"
CENSUS = "data/census/co-est2020-alldata.csv.gz"


def values(build, state, year, column="value"):
    query = "from marts.safety_measures where state = ? and year = ? and value is not null"
    return build.table(query, state, year).set_index("measure")[column].to_dict()


@pytest.fixture(scope="module")
def falling(tmp_path_factory):
    folder = tmp_path_factory.mktemp("falling")
    for year, drivers in enumerate(DRIVERS, 2017):
        codes = {"COUNTY": 1} | ({} if year == 2019 else {"RUR_URB": 1})
        killed = [person(**KILLED, DRINKING=9)] * drivers
        crashes = [crash(10001 + no, one, **codes) for no, one in enumerate(killed)]
        walker = person(**KILLED, VEH_NO=0, PER_TYP=5, REST_USE=96)
        write_year(folder, year, [*crashes, crash(10900, person(), walker, **codes)], True)
    miles = {"vehicle_miles_millions": 3000, "rural_vehicle_miles_millions": 2000}
    miles |= {"urban_vehicle_miles_millions": 1000, "state": "AL", "year": range(2017, 2022)}
    pd.DataFrame(miles).to_csv(folder / "vehicle_miles.csv", index=False)
    people = {f"POPESTIMATE{year}": [400_000, 10_000 * (year - 2016)] for year in range(2017, 2022)}
    census = pd.DataFrame({"SUMLEV": [40, 50], "STATE": 1, "COUNTY": [0, 1]} | people)
    census.to_csv(population := tmp_path_factory.mktemp("census") / "co-est.csv", index=False)
    return QuickBuild(
        fars_path=folder,
        vmt_path=folder / "vehicle_miles.csv",
        population_path=population,
        serious_injuries=dict(zip(range(2018, 2023), range(400, 500, 20), strict=True)),
        performance_targets=TARGETS,
        regressions={},
    )


def test_a_measure_has_its_average_change_rate_and_projection(falling):
    row = falling.row("from marts.safety_measures where measure = 'fatalities' and year = 2021")
    assert (row.value, row.average_5_years, row.per_100k_people) == pytest.approx((52, 56, 13))
    assert (row.percent_change, row.next_year_projection) == pytest.approx((-200 / 54, 50))
    assert (row.is_rising, row.is_change_significant) == (False, False)
    found = values(falling, "AL", 2021)
    assert (found["rural_fatality_rate"], found["urban_fatality_rate"]) == pytest.approx((2.6, 0))
    assert values(falling, "AL", 2021, "average_5_years")["fatality_rate"] == pytest.approx(56 / 30)
    assert falling.value("select count(*) from marts.safety_measures where state = 'all'") == 0


def test_targets_are_met_missed_on_track_and_not(falling):
    found = falling.table("from marts.safety_measures where target is not null")
    assert list(found.target_status) == [
        *["met", "missed", "on track", "not on track", "on track", "not known"],
        *["not on track", "met"],
    ]
    compared = [54, 52, 50, 48, (54 + 52 + 50 + 48 + 46) / 5, np.nan, 520, 52 / 30]
    assert list(found.target_compared_with) == pytest.approx(compared, nan_ok=True)
    assert list(found.is_on_track.dropna()) == [True, False, True, False, True, False, True]
    assert "cannot be judged" in found.warning[5]


def test_a_measure_without_its_column_is_absent_and_noted(falling):
    assert "speeding" not in values(falling, "AL", 2021)
    assert "rural_fatality_rate" not in values(falling, "AL", 2019)
    assert pd.isna(values(falling, "AL", 2021, "average_5_years")["rural_fatality_rate"])
    notes = falling.table("from marts.input_notes where input = 'safety_measures'")
    assert notes.set_index("column_name").example["urban_fatality_rate"] == "2019 US"
    assert values(falling, "AL", 2021)["unhelmeted"] == 0


def test_a_rising_projection_says_so(falling):
    row = falling.row(
        "from marts.safety_measures where measure = 'serious_injuries' and year = 2022"
    )
    assert (row.value, row.next_year_projection, row.is_rising) == (480, pytest.approx(500), True)
    assert pd.isna(row.target)


def test_unknown_speeding_is_flagged_and_the_nation_needs_every_state(tmp_path):
    def crashes(state, codes):
        one = person(**KILLED, DRINKING=9)
        return [
            crash(10000 * state + no, one, vehicles=[{"SPEEDREL": code}])
            for no, code in enumerate(codes, 1)
        ]

    write_year(
        tmp_path, 2018, crashes(1, [0] * 12 + [2] * 4 + [9] * 4) + crashes(2, [9] * 10), True
    )
    build = QuickBuild(fars_path=tmp_path)
    row = build.row("from marts.safety_measures where measure = 'speeding'")
    assert (row.state, row.value, "unknown for over a tenth" in row.warning) == ("AL", 4, True)
    notes = build.table("from marts.input_notes where column_name = 'speeding'")
    assert list(notes.example) == ["2018 AK"]


def test_unknown_vehicles_are_flagged_on_each_measure_that_goes_by_them(tmp_path):
    one = person(**KILLED, DRINKING=9)
    bodies = enumerate([4] * 6 + [80, 99], 10001)
    write_year(
        tmp_path, 2018, [crash(no, one, vehicles=[{"BODY_TYP": b}]) for no, b in bodies], True
    )
    found = QuickBuild(fars_path=tmp_path).table(
        "from marts.safety_measures where warning like '%\"vehicle type\" is unknown%'"
    )
    assert list(found.measure) == ["unrestrained", "motorcyclists", "unhelmeted"]


def test_the_plans_sheet_has_one_period_and_every_target(falling):
    falling.ref("run_info")
    sheets = {sheet.name: sheet for sheet in measure_tables(falling.connection)}
    rows = sheets["Core measures"].rows.set_index("measure")
    assert (len(rows), list(rows)[:6]) == (13, [str(year) for year in range(2017, 2023)])
    injuries = rows.loc["C-2 Serious injuries"]
    assert list(injuries["2022":].dropna()) == [480, "2024: 480, not on track"]
    deaths = rows.loc["C-1 Traffic fatalities"]
    assert list(deaths["average, 2017 to 2021":"trend"]) == [56, 50, "not rising"]
    assert deaths["targets"].startswith("2020: 54, met; 2021: 51, missed; 2022: 50, on track")
    assert rows.loc["C-3 Fatalities per 100 million VMT", "2021"] == 1.73
    assert rows.loc["C-6 Speeding-related fatalities"].isna().all()
    assert len(sheets["Targets"].rows) == 8


def test_a_countys_rate_is_over_its_years_people(falling):
    county = falling.row("from marts.alcohol_counties")
    assert county.population == 30_000
    assert county.fatalities_per_100k_people == pytest.approx(1e5 * 280 / 150_000)
    # The exact Poisson limit for a count of 0 is 3.69.
    assert county.impaired_per_100k_high == pytest.approx(1e5 * 3.69 / 150_000, rel=0.07)


@pytest.mark.parametrize(
    ("targets", "words"),
    [
        ({"deaths": {2026: 1}}, "The measures are fatalities, "),
        ({"fatalities": {"2024-2026": 1}}, "five such as 2022-2026"),
        ({"fatalities": {"2022-2026": 1, 2026: 2}}, "end in the same year"),
        ({"fatalities": {2026: -1}}, "greater than or equal to 0"),
    ],
)
def test_a_target_that_cannot_be_read_is_refused(targets, words):
    with pytest.raises(InputError, match=words):
        QuickBuild(performance_targets=targets)


def test_targets_need_a_state_where_the_files_have_several(tmp_path):
    write_year(tmp_path, 2020, [crash(no, person(**KILLED)) for no in (10001, 20001)], True)
    with pytest.raises(InputError, match="serious_injuries is for one state"):
        QuickBuild(fars_path=tmp_path, serious_injuries={2020: 5}).warnings()


def read(path, *names):
    with zipfile.ZipFile(path) as archive:
        found = {name.lower().split("/")[-1]: name for name in archive.namelist()}
        return [pd.read_csv(archive.open(found[f"{one}.csv"]), encoding="cp1252") for one in names]


def test_puerto_rico_2015_equals_nhtsas_auxiliary_files(shared):
    path = shared / "data/fars/puerto_rico_original/2015/FARS2015PuertoRicoCSV.zip"
    crashes, vehicles, people, highest = read(path, "acc_aux", "veh_aux", "per_aux", "midrvacc")
    people = people.merge(vehicles, "left", ["ST_CASE", "VEH_NO"])
    killed = people[people.A_PERINJ == "Fatal (FARS)"]
    unprotected = killed[killed.A_REST == "Restraint Not Used"]
    deaths = crashes.set_index("ST_CASE").FATALS
    impaired = (highest.set_index("ST_CASE").filter(regex=r"^A\d") >= 8).mean(axis=1) * deaths
    miles = pd.read_csv(shared / MILES).query("State == 'Puerto Rico' and Year == 2015")
    by_area = 1e8 * crashes.groupby("A_RU").FATALS.sum() / miles.groupby("Area").VMT.sum()
    expected = {
        "fatalities": len(killed),
        "fatality_rate": 1e8 * deaths.sum() / miles.VMT.sum(),
        "rural_fatality_rate": by_area["Rural"],
        "urban_fatality_rate": by_area["Urban"],
        "unrestrained": unprotected.A_BODY.str.match("Passenger Car|Light Truck").sum(),
        "alcohol_impaired": impaired.sum(),
        "speeding": crashes.FATALS[crashes.A_SPCRA == "Speeding Involved Crash"].sum(),
        "motorcyclists": (killed.A_BODY == "Motorcycle").sum(),
        "unhelmeted": (unprotected.A_BODY == "Motorcycle").sum(),
        "young_drivers": people.query("A_PTYPE == 'Driver'").A_AGE4.isin(["< 16", "16-20"]).sum(),
        "pedestrians": (killed.A_PTYPE == "Pedestrian").sum(),
        "bicyclists": (killed.A_PTYPE == "Pedalcyclist").sum(),
    }
    build = QuickBuild(fars_path=path, vmt_path=shared / MILES)
    assert values(build, "PR", 2015) == pytest.approx(expected)
    assert "which roads are rural" in values(build, "PR", 2015, "warning")["rural_fatality_rate"]


@pytest.fixture(scope="module")
def virginia(shared):
    path = shared / "data/fars/recent/virginia_2021.zip"
    vehicles, people, miper = read(path, "vehicle", "person", "miper")
    keys = ["ST_CASE", "VEH_NO"]
    people = people.merge(vehicles, "left", keys).merge(miper, "left", [*keys, "PER_NO"])
    return QuickBuild(fars_path=path), people


def bacs_of(people):
    """Each person's own, and the highest of their crash's drivers."""
    own = people.filter(regex=r"^P\d+$")
    return own, own.where(people.PER_TYP == 1, 0).groupby(people.ST_CASE).transform("max")


def test_virginia_2021_equals_a_count_from_its_codes(virginia):
    build, people = virginia
    killed = people[people.INJ_SEV == 4]
    riders = killed[killed.BODY_TYP.between(80, 89)]
    light = [*range(1, 12), *range(14, 18), *range(19, 23), 24, 25, *range(28, 42), *range(45, 50)]
    assert values(build, "VA", 2021) == pytest.approx(
        {
            "fatalities": 973,
            "unrestrained": (killed.BODY_TYP.isin(light) & (killed.REST_USE == 20)).sum(),
            "alcohol_impaired": (bacs_of(people)[1].loc[killed.index] >= 8).sum().mean(),
            "motorcyclists": len(riders),
            "unhelmeted": (riders.HELM_USE == 17).sum(),
            "young_drivers": ((people.PER_TYP == 1) & (people.AGE <= 20)).sum(),
            "pedestrians": (killed.PER_TYP == 5).sum(),
            "bicyclists": killed.PER_TYP.isin([6, 7]).sum(),
        }
    )


def test_pedestrians_by_their_own_bac_and_the_drivers(virginia):
    build, people = virginia
    own, driver = (one[(people.INJ_SEV == 4) & (people.PER_TYP == 5)] for one in bacs_of(people))
    cells = build.table("from marts.alcohol_nonoccupants where person_type = 'pedestrian'")
    cells = cells.set_index(["own_bac", "driver_bac"])
    both, expected = cells.loc[".08+", ".00"], pooled_share(((own >= 8) & (driver == 0)).to_numpy())
    assert (len(cells), both.share, both.se) == pytest.approx((15, expected.estimate, expected.se))
    walkers = "where person_type = 'pedestrian'"
    calls = {
        (".08+", "all", "own"): "select unnest(alcohol_share(preferred_bacs, 8))"
        f" from marts.alcohol_people {walkers} and is_killed",
        ("all", ".08+", "drivers"): f"from alcohol_death_share($$(from marts.alcohol_deaths"
        f" {walkers})$$, 8)",
    }
    for (*cell, whose), call in calls.items():
        found, listed = build.row(call), cells.loc[tuple(cell)]
        assert (found.share, found.se) == pytest.approx((listed.share, listed.se))
        assert whose in found.whose_bac


@pytest.mark.slow
def test_the_rates_of_2020_by_people_and_by_rural_and_urban_miles(shared):
    path = shared / "data/fars/recent/national/2020.zip"
    build = QuickBuild(fars_path=path, vmt_path=shared / MILES, population_path=shared / CENSUS)
    per_people = values(build, "all", 2020, "per_100k_people")
    assert per_people["fatalities"] == pytest.approx(11.78, abs=0.005)
    assert not {"motorcyclists", "unhelmeted", "unrestrained", "speeding"} & {*per_people}
    [crashes] = read(path, "accident")
    crashes["Area"] = crashes.RUR_URB.map({1: "Rural", 2: "Urban"})
    miles = pd.read_csv(shared / MILES).query("Year == 2020 and State != 'Puerto Rico'")
    for state, name in {"all": ".*", "TX": "Texas", "VT": "Vermont"}.items():
        deaths = crashes[crashes.STATENAME.str.fullmatch(name)].groupby("Area").FATALS.sum()
        rates = 1e8 * deaths / miles[miles.State.str.fullmatch(name)].groupby("Area").VMT.sum()
        found = values(build, state, 2020)
        assert [found["rural_fatality_rate"], found["urban_fatality_rate"]] == pytest.approx(rates)
    census = pd.read_csv(shared / CENSUS, encoding="cp1252").query("STATE == 48 and COUNTY == 201")
    harris = crashes.query("STATE == 48 and COUNTY == 201").FATALS.sum()
    county = build.row("from marts.alcohol_counties where county_fips = '48201'")
    expected = 1e5 * harris / census.POPESTIMATE2020.item()
    assert county.fatalities_per_100k_people == pytest.approx(expected)
