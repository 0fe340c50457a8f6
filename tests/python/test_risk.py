"""Rates per mile: by hand, against pandas on the demo's files, and in simulation."""

import math

import duckdb
import pandas as pd
import pytest
from macro_runner import macros
from scipy import stats

from roadtally.demo import write_demo
from studies.risk import SIZES, coverage


def rate(counts):
    paired = f"(select *, 2e8 as miles, 2e7 as miles_se from ({counts}))"
    [row] = duckdb.sql(macros().with_rates(paired)).df().itertuples()
    return row


def test_a_rate_and_its_interval_by_hand():
    # Crash 1 has two drivers. The two imputations count 2 + 1 + 0 and 1 + 0 + 1 at .08+.
    bacs = (
        "(values (1, [8, 8]), (1, [20, 7]), (2, [9, 0]), (3, [0, 12])) as drivers (st_case, bacs)"
    )
    events = (
        f"(select 'all' as drivers, st_case, {macros().impaired('bacs')} as events from {bacs})"
    )
    found = rate(macros().pooled_counts(events, ["drivers"]))
    # Within: (4 + 1 + 1 + 1) / 2. Between: 0.5, times 1 + 1/2. The miles' relative error is 0.1.
    count_part = (3.5 + 0.75) / 2.5**2
    spread = math.sqrt(count_part + 0.1**2)
    df = (4.25 / 0.75) ** 2 * (spread**2 / count_part) ** 2
    width = math.exp(stats.t.ppf(0.975, df) * spread)
    assert (found.rate, found.se) == pytest.approx((1.25, 1.25 * spread))
    assert (found.low, found.high) == pytest.approx((1.25 / width, 1.25 * width))


def test_no_crash_gives_poissons_upper_limit():
    found = rate("select 0e0 as count, 0e0 as count_se, null::double as count_df")
    assert (found.rate, found.low) == (0, 0)
    assert found.high == pytest.approx(stats.chi2.ppf(0.975, 2) / 2 / 2)


def test_drivers_and_miles_cover_the_same_people_and_vehicles(demo):
    people = demo.table("from marts.alcohol_people where year = 2022 and role = 'driver'")
    drivers = people.query(
        "vehicle_type in ['passenger_car', 'light_truck_van'] and sex == 'male'"
        " and age_group == '25-34' and time_of_day == 'night'"
    )
    impaired = sum((bacs >= 8).mean() for bacs in drivers["bacs"])
    trips = demo.table(
        "select trips.*, r_age, r_sex_imp from marts.travel_trips as trips"
        " join marts.travel_people using (household_id, person_id)"
    ).query(
        "drvr_flg == '01' and trptrans <= '04' and r_sex_imp == '01' and 25 <= r_age <= 34"
        " and not '0600' <= strttime < '1800'"
    )
    miles = (trips["weight"] * trips["trpmiles"]).sum()
    rates = demo.table(
        "from marts.risk_rates where sex = 'male' and age_group = '25-34' and time_of_day = 'night'"
        " order by measure"
    )
    assert rates["rate"].tolist() == pytest.approx(
        [1e8 * len(drivers) / miles, 1e8 * impaired / miles]
    )


def test_state_rates_divide_deaths_by_the_users_miles(demo, tmp_path):
    fars = write_demo(tmp_path, "fars")
    crashes = pd.read_csv(fars / "FARS2020NationalCSV/accident.csv")
    miles = pd.read_csv(fars / "vehicle_miles.csv").query("year == 2020").set_index("state")
    rates = demo.table(
        "from marts.risk_rates where year = 2020 and measure = 'deaths_per_100m_vehicle_miles'"
    ).set_index("state")["rate"]
    texas = crashes.loc[crashes["STATE"] == 48, "FATALS"].sum()
    assert rates["TX"] == pytest.approx(1e8 * texas / miles.loc["TX", "vehicle_miles"])
    assert rates["all"] == pytest.approx(
        1e8 * crashes["FATALS"].sum() / miles["vehicle_miles"].sum()
    )


def test_another_year_shows_in_the_mart(real):
    row = real.row(
        "from marts.risk_rates where measure = 'drivers_per_100m_miles' and breakdown = 'total'"
    )
    assert (row.year, row.survey_year) == (2001, 2022)
    assert "crashes of 2001 against the travel of 2022" in real.printed


def test_intervals_cover_a_simulated_rate():
    covered = coverage(*SIZES["even"], repetitions=1000, seed=1)
    assert len(covered) == 2
    assert covered.between(0.93, 0.97).all()
