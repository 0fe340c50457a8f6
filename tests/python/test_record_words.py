"""The record marts' preferred BACs, words and age groups."""

import duckdb
import pandas as pd
import pytest
from fars_damage import made_up, two_states
from fars_damage import real as real_files
from macro_runner import macros
from quick_build import QuickBuild

from roadtally.cli.record_warnings import record_warnings


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    """2020 has neither MIPER nor police reports, 2021 only police reports, and 2022 MIPER."""
    folder = tmp_path_factory.mktemp("mixed")
    bare = two_states(2020).changed("person", "DRINKING", 9)
    bare.but(
        miper=None,
        accident=bare["accident"].drop(columns=["DAY", "RUR_URB", "COUNTYNAME"]),
        vehicle=bare["vehicle"].drop(columns="SPEEDREL"),
    ).write(folder / "2020")
    two_states(2021).but(miper=None).write(folder / "2021")
    two_states().write(folder / "2022")
    return QuickBuild(fars_path=folder, imputations=12, accept=["no_police_reports"])


def test_each_year_has_its_own_preferred_bacs(mixed):
    found = mixed.table(
        "select distinct year, preferred_method, lacks_police_drinking, case"
        " when preferred_bacs is null then 'none' when year = 2022 and preferred_bacs ="
        " published_bacs then 'theirs' when len(preferred_bacs) = 10 then 'ten' end"
        " from marts.alcohol_people where role = 'driver' order by year"
    )
    assert found.to_numpy().tolist() == [
        [2020, "none", True, "none"],
        [2021, "emulated", False, "ten"],
        [2022, "published", False, "theirs"],
    ]


def test_a_year_without_preferred_bacs_is_in_no_sum_and_is_named(mixed):
    row = mixed.row("from alcohol_death_share('marts.alcohol_deaths', 8)")
    assert (row.preferred_method, row.lacks_police_drinking) == ("emulated+published", True)
    assert "left out" in row.warning
    sums = mixed.row(
        "select count(deaths_08_plus), sum(deaths_08_plus) from marts.alcohol_death_facts"
    )
    assert tuple(sums) == pytest.approx((row.total, row.count))
    assert row.total == mixed.value("select count(*) from marts.alcohol_deaths where year > 2020")


def test_what_a_year_lacks_is_unknown_with_a_note(mixed):
    found = mixed.row(
        "select distinct crash_date is null, rural_urban, is_speeding is null,"
        " county_name from marts.alcohol_deaths where year = 2020 and county_fips = '39001'"
    )
    assert tuple(found) == (True, "unknown", True, "Adams")
    notes = mixed.table("from marts.input_notes where example = '2020 US'")
    assert {"crash_date", "rural_urban", "is_speeding"} <= set(notes.column_name)


def test_a_query_of_what_a_year_lacks_is_told_so(mixed):
    source = "'(from marts.alcohol_deaths where is_speeding)'"
    warning = mixed.value(f"select warning from alcohol_death_share({source}, 8)")
    assert "is_speeding is unknown in 2020 US" in warning
    assert "not the whole nation" in warning
    source = "(select * replace (''Adams'' as county_name) from marts.alcohol_deaths)"
    call = f"alcohol_death_share('{source}', 8, group_by := 'county_name')"
    assert "several states" in mixed.value(f"select warning from {call} limit 1")
    mixed.ref("input_notes")
    mixed.ref("alcohol_estimates")
    query = "select count(*) from marts.alcohol_crashes where year = 2022 and rural_urban = 'rural'"
    assert list(record_warnings(mixed.connection, query)) == [
        "not the whole nation (2022)",
        "rural_urban is unknown in 2020 US",
    ]
    share = "select sum(deaths_08_plus) / sum(deaths) from marts.alcohol_death_facts"
    assert any("no BACs in 2020" in one for one in record_warnings(mixed.connection, share))


def test_an_aggregate_says_what_it_left_out_and_that_deaths_share_crashes(mixed):
    call = "select alcohol_share(preferred_driver_bacs, 8).warning from marts.alcohol_"
    crashes = mixed.value("select count(*) from marts.alcohol_crashes where year = 2020")
    assert mixed.value(call + "crashes") == f"{crashes} records without BACs are left out"
    assert mixed.value(call + "crashes where year = 2022") is None
    dead = mixed.row(
        "select unnest(alcohol_share(preferred_driver_bacs, 8)) from marts.alcohol_deaths"
    )
    assert "use alcohol_death_share" in dead.warning
    assert dead.count == pytest.approx(
        mixed.value("select sum(deaths_08_plus) from marts.alcohol_death_facts")
    )
    errors = [dead.se, dead.low, dead.count_se, dead.count_high, dead.wilson_low]
    assert (pd.isna(errors).all(), dead.is_reliable) == (True, False)


@pytest.fixture(scope="module")
def nation(tmp_path_factory):
    return made_up().but(miper=None, vehicle_miles=None).build(tmp_path_factory.mktemp("nation"))


@pytest.mark.parametrize("list_type", ["tinyint[]", "bigint[]", "double[]"])
def test_a_copy_of_the_deaths_in_another_type_is_still_known_to_share_crashes(nation, list_type):
    call = (
        f"select unnest(alcohol_share(preferred_driver_bacs::{list_type}, 8)) from marts.alcohol_"
    )
    dead = nation.row(call + "deaths")
    assert "use alcohol_death_share" in dead.warning
    assert (pd.isna(dead.se), dead.is_reliable) == (True, False)
    assert nation.row(call + "crashes").is_reliable


def test_no_group_of_crashes_or_drivers_of_2001_is_taken_for_deaths(shared):
    build = QuickBuild(fars_path=shared / "data/fars/national/2001.zip")
    for mart, bacs in [
        ("crashes", "driver_bacs"),
        ("crashes", "published_driver_bacs"),
        ("people", "published_bacs"),
    ]:
        errors = build.table(
            f"select alcohol_share({bacs}, 8).se as se from marts.alcohol_{mart}"
            " group by cube (state, time_of_day, crash_type)"
        )
        assert len(errors) > 400
        assert errors.se.notna().all()


def test_words_follow_the_codes(mixed):
    files = two_states()
    crashes = files["accident"].set_index("ST_CASE")
    found = mixed.table("from marts.alcohol_crashes where year = 2022").set_index("st_case")
    speeding = files["vehicle"].query("SPEEDREL == 3").ST_CASE
    assert set(found.index[found.is_speeding]) == set(speeding)
    assert ((found.rural_urban == "rural") == (crashes.RUR_URB == 1)).all()
    assert (found.crash_date == pd.to_datetime(crashes[["YEAR", "MONTH", "DAY"]])).all()
    assert (found.county_fips.astype(int) == 1000 * crashes.STATE + crashes.COUNTY).all()
    assert set(found.state_name) == {"Ohio", "Texas"}
    query = (
        "select count(*) from marts.alcohol_driver_facts where year = 2022 and is_speeding_driver"
    )
    drivers = files["person"].query("PER_TYP == 1")[["ST_CASE", "VEH_NO"]]
    assert mixed.value(query) == len(drivers.merge(files["vehicle"].query("SPEEDREL == 3")))


FACTORS, CHARGES = "[DR_CF1, DR_CF2, DR_CF3, DR_CF4]", "[VIOLCHG1, VIOLCHG2, VIOLCHG3]"
CHARGED = f"list_has_any({CHARGES}, [21, 22, 23, 24, 25, 29])"


@pytest.mark.parametrize(
    ("path", "speeding", "rural"),
    [
        (
            "puerto_rico/1984.zip",
            "44 in (DR_CF1, DR_CF2, DR_CF3) or VIOL_CHG in (2, 3)",
            "LAND_USE = 2",
        ),
        ("puerto_rico/1997.zip", f"44 in {FACTORS} or {CHARGED}", "ROAD_FNC < 10"),
        (
            "puerto_rico/2001.zip",
            f"list_has_any({FACTORS}, [44, 46]) or {CHARGED}",
            "ROAD_FNC < 10",
        ),
        (
            "puerto_rico_original/2015/FARS2015PuertoRicoCSV.zip",
            "SPEEDREL between 2 and 5",
            "RUR_URB = 1",
        ),
    ],
)
def test_real_years_have_nhtsas_speeding_and_rural_crashes(shared, path, speeding, rural):
    path = shared / "data/fars" / path
    found = QuickBuild(fars_path=path).table("from staging.stg_fars__crashes")
    for table, condition, is_found in [
        ("vehicle", speeding, found.is_speeding.fillna(False)),
        ("accident", rural, found.rural_urban == "rural"),
    ]:
        wanted = duckdb.from_df(real_files(path)[table]).filter(condition).df().ST_CASE
        assert set(found.st_case[is_found]) == set(wanted) != set()
    assert found.is_speeding.isna().mean() < 0.01


def test_2020s_counties_have_their_names(shared):
    build = QuickBuild(fars_path=shared / "data/fars/recent/national/2020.zip")
    names = dict(build.table("from staging.stg_fars__counties").to_numpy())
    wanted = {"06037": "Los Angeles", "24033": "Prince George's", "12086": "Miami-Dade"}
    wanted |= {"24005": "Baltimore", "24510": "Baltimore City"}
    assert {fips: names[fips] for fips in wanted} == wanted


def test_age_groups_change_the_figures_groups_but_no_imputation(tmp_path):
    files = two_states().but(miper=None)
    usual, own = files.build(tmp_path), files.build(tmp_path, age_groups=[21, 5, 6, 100])
    query = "select sum(hash(st_case, veh_no, per_no, bacs)) from marts.alcohol_people"
    assert usual.value(query) == own.value(query)
    groups = own.table(
        "select distinct age_group from marts.alcohol_deaths order by age_group_order"
    )
    assert list(groups.age_group) == ["under_5", "5", "6-20", "21-99", "unknown"]


def test_numbers_sort_as_numbers(demo):
    words = ["under_16", "-9", "1", "1.25", "1.5", "2", "4_plus", "10", "10k_25k", "100k_150k", "a"]
    key = macros().sort_key("[word]")
    found = duckdb.execute(f"select unnest(?) as word order by {key}", [sorted(words)]).df()
    assert list(found.word) == words
    ages = demo.table(
        "select age_group from marts.alcohol_estimates"
        " where year = 2022 and is_preferred and breakdown = 'age_group' and band = '.08+'"
    )
    assert list(ages.age_group[:3]) == ["under_16", "16-20", "21-24"]


def test_an_average_can_be_reliable_though_some_of_its_years_are_thin(demo):
    found = demo.table(
        "select averages.is_reliable, bool_and(years.is_reliable) as has_reliable_years"
        " from marts.alcohol_averages as averages inner join marts.alcohol_estimates as years"
        " using (method, population, breakdown, state, band)"
        " group by method, population, state, band, measure, averages.is_reliable"
    )
    assert {(True, False), (False, False), (True, True)} == set(map(tuple, found.to_numpy()))


def test_nhts_codes_have_labels_and_school_buses_a_mode(real):
    found = real.row(
        "select any_value(trptrans), any_value(trptrans_label), any_value(mode), count(*),"
        " sum(preferred_weight) from marts.travel_trips where mode_detail = 'school_bus'"
    )
    # FHWA's codebook.
    assert tuple(found) == ("09", "School bus", "bus", 650, pytest.approx(7_295_049_228.2))
