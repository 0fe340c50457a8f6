"""Counties: their codes and names, and smoothed shares where the true ones are known."""

import pytest
from fars_cases import KILLED, crash, person, write_year
from quick_build import QuickBuild
from support import assert_same_rows

from studies.counties import county_shares, simulated, summary


def test_smoothing_halves_the_error_and_its_intervals_cover():
    found = county_shares(simulated(states=100, spread=0.25, median=20))
    figures = summary(found)
    assert figures["error_ratio"] < 0.5
    assert 0.93 <= figures["coverage"] <= 0.97
    assert found.own_weight.between(0, 1 + 1e-12).all()
    assert found.query("share == 1").smoothed_share.max() < 0.55


def test_a_nations_counties_agree_to_twelve_digits_in_any_order():
    crashes = simulated(states=50, spread=0.05, median=10)
    first, second = (
        county_shares(rows).sort_values("county", ignore_index=True)
        for rows in [crashes, crashes.sample(frac=1, random_state=1)]
    )
    assert_same_rows(first, second)


def test_a_retired_code_counts_under_the_current_one_and_a_split_county_keeps_its_name(tmp_path):
    places = [(46, 113), (46, 102), (2, 261), (47, 107), (24, 510), (24, 5), (35, 13)]
    driver = person(**KILLED, ALC_RES=100, DRINKING=1)
    crashes = [
        crash(10000 * state + no, driver, COUNTY=county)
        for no, (state, county) in enumerate(places, 1)
    ]
    write_year(tmp_path, 2020, crashes)
    rows = QuickBuild(fars_path=tmp_path).table(
        "select county_fips, county_name, count(*) from marts.alcohol_crashes"
        " group by all order by all"
    )
    assert rows.to_numpy().tolist() == [
        ["02261", "Valdez-Cordova", 1],
        ["24005", "Baltimore", 1],
        ["24510", "Baltimore City", 1],
        ["35013", "Doña Ana", 1],
        ["46102", "Oglala Lakota", 2],
        ["47107", "McMinn", 1],
    ]


def test_a_county_whose_code_changed_is_one_county(shared):
    build = QuickBuild(fars_path=shared / "cases/county_code_changed/fars", imputations=2)
    row = build.row("from marts.alcohol_counties where county_fips in ('46113', '46102')")
    assert (row.county_fips, row.total, row.count) == ("46102", 100, pytest.approx(60))


def test_counties_have_the_census_bureaus_names(shared):
    build = QuickBuild(fars_path=shared / "cases/county_names/fars", imputations=2)
    rows = build.table("from marts.alcohol_counties order by county_fips")
    assert list(rows.county_name) == ["DeKalb", "St. Louis", "St. Louis City"]
