"""The nation of 1982 to 2001, with FHWA's miles and the .08 laws."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from fars_cases import twenty_years

pytestmark = pytest.mark.slow
TREATED = "from marts.alcohol_regressions where is_preferred and term = 'treated' and model = ?"


@pytest.fixture(scope="module")
def national(builds, shared):
    return twenty_years(builds, shared)


def test_the_laws_effect_on_the_share_of_drivers_is_pyfixests(national, shared):
    from pyfixest import did2s

    ours = national.row(TREATED, "share")
    rows = national.table(
        "select year, state, avg(drivers_08_plus) as share, count(drivers_08_plus) as drivers"
        " from marts.alcohol_driver_facts group by all"
    ).merge(pd.read_csv(shared / "data/laws/bac08_laws.csv"), "left")
    rows["treated"] = rows.year >= rows.first_year
    rows = rows[~rows.groupby("state").treated.transform("all")].reset_index(drop=True)
    theirs = did2s(rows, "share", "~ 0 | state + year", "~ treated", "treated", "state", "drivers")
    assert (rows.treated.sum(), ours.treated_states) == (148, 22)
    assert ours.estimate == pytest.approx(-0.01233, abs=5e-6)
    # pyfixest finds the state and year effects by iteration.
    assert ours.estimate == pytest.approx(theirs.coef().item(), abs=1e-6)
    untreated, treated = rows[~rows.treated], rows[rows.treated]
    exact = smf.wls("share ~ state + C(year)", untreated, weights=untreated.drivers).fit()
    gap = np.average(treated.share - exact.predict(treated), weights=treated.drivers)
    assert ours.estimate == pytest.approx(gap, abs=1e-12)


def test_the_laws_effect_on_fatalities_per_mile(national):
    """The reference is one fit to the mean of the imputations, and ours is the mean of ten fits."""
    ours = national.row(TREATED, "rate")
    assert pd.isna(ours.warning)
    assert ours.observed == pytest.approx(45642.7, abs=0.05)
    assert ours.predicted == pytest.approx(51642.3, rel=1e-4)
    assert ours.estimate == pytest.approx(-0.1235, abs=5e-5)


def test_the_nations_rates_and_the_grant_ranges_of_2001(national):
    rates = national.table(
        "select rate from marts.risk_rates where measure = 'deaths_per_100m_vehicle_miles'"
        " and breakdown = 'total' and year in (1982, 1999, 2001) order by year"
    )
    assert list(rates.rate) == pytest.approx([2.76, 1.55, 1.51], abs=0.005)
    rows = national.table("from marts.alcohol_performance where year = 2001").set_index("state")
    expected = [0.2591, 0.2961, 0.6566]
    assert list(rows.rate_3_years[["NY", "UT", "TX"]]) == pytest.approx(expected, abs=5e-5)
    assert rows.rate_range.value_counts().to_dict() == {"low": 2, "mid": 36, "high": 13}


def test_mississippis_change_of_testing_is_named_beside_its_trend(national):
    warning = national.value("select warning from marts.alcohol_performance"
        " where state = 'MS' and year = 1992")  # fmt: skip
    assert "6% of killed drivers had a test result in 1988 and 77% in 1991" in warning


def test_the_core_measures_have_the_same_rates_and_the_same_measure_c5(national):
    rates = national.table(
        "select ours.value, ours.low, theirs.low as their_low from marts.safety_measures as ours"
        " join marts.risk_rates as theirs using (year) where ours.state = 'all'"
        " and ours.measure = 'fatality_rate' and theirs.measure = 'deaths_per_100m_vehicle_miles'"
        " and breakdown = 'total' and year in (1982, 1999, 2001) order by year"
    )
    assert list(rates.value) == pytest.approx([2.76, 1.55, 1.51], abs=0.005)
    assert list(rates.low) == pytest.approx(list(rates.their_low))
    shared = "percent_change, is_change_significant, average_5_years, next_year_projection"
    ours = national.table(
        f"select year, state, value, low, high, {shared} from marts.safety_measures"
        " where measure = 'alcohol_impaired' order by all"
    )
    theirs = national.table(
        "select year, coalesce(state, 'all'), impaired_deaths, impaired_low, impaired_high,"
        f" {shared} from (from marts.alcohol_performance"
        " union all by name from marts.alcohol_national_performance) order by all"
    )
    assert len(ours) == 20 * 52
    pd.testing.assert_frame_equal(ours, theirs.set_axis(ours.columns, axis=1))
