"""A state's measure, ranges and projections, on years small enough to work by hand."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from fars_cases import KILLED, crash, figure, person, write_year
from office_sheets import office_sheets, with_marts
from quick_build import QuickBuild
from scipy import stats

from roadtally.errors import InputError
from roadtally.outputs.report.headlines.alcohol import alcohol_headlines

YEARS = range(2016, 2022)
# Of 100 deaths a year. Every state drives 10 billion miles a year, but AR 9,999 million.
IMPAIRED = {
    (1, "AL"): [20, 25, 10, 45, 12, 33],
    (4, "AZ"): [40, 45, 50, 55, 60, 65],
    (5, "AR"): [30, 30, 30, 30, 30, 30],
}


def write_years(folder, years=YEARS, without_miper=()):
    for year in years:
        crashes = []
        for (code, _), counts in IMPAIRED.items():
            for no in range(100):
                bac = 10 + no % 14 if no < counts[year - 2016] else 0
                tested = {"ALC_RES": 10 * bac, "DRINKING": int(bac > 0), "bacs": [bac] * 10}
                crashes.append(
                    crash(10000 * code + no + 1, person(**KILLED, **tested), COUNTY=1 + no % 3)
                )
        write_year(folder, year, crashes, with_miper=year not in without_miper)
    miles = [
        (state, year, 9999 if state == "AR" else 10000) for _, state in IMPAIRED for year in YEARS
    ]
    table = pd.DataFrame(miles, columns=["state", "year", "vehicle_miles_millions"])
    table.to_csv(folder / "vehicle_miles.csv", index=False)
    return {"fars_path": folder, "vmt_path": folder / "vehicle_miles.csv", "regressions": {}}


@pytest.fixture(scope="module")
def years(tmp_path_factory):
    inputs = write_years(tmp_path_factory.mktemp("years"))
    return QuickBuild(**inputs, state="alabama", year_status={2020: "final", 2021: "provisional"})


def row(build, state, year):
    return figure(build, "alcohol_performance", state=state, year=year)


def test_exactly_030_is_low_and_exactly_060_is_high(years):
    found = [row(years, *key) for key in [("AL", 2021), ("AZ", 2021), ("AZ", 2020), ("AR", 2021)]]
    assert [one.rate_3_years for one in found] == pytest.approx([0.3, 0.6, 0.55, 0.3 / 0.9999])
    assert [one.rate_range for one in found] == ["low", "high", "mid", "mid"]
    assert ["another range" in str(one.warning) for one in found] == [False, False, False, True]


def test_averages_and_their_changes(years):
    last = row(years, "AL", 2021)
    assert (last.deaths, last.impaired_deaths, last.rate) == pytest.approx((100, 33, 0.33))
    assert (last.average_3_years, last.average_5_years) == pytest.approx((30, 25))
    assert (last.percent_change, last.is_change_significant) == (pytest.approx(175), True)
    assert last.average_3_years_percent_change == pytest.approx(100 * (90 / 67 - 1))
    assert last.average_5_years_percent_change == pytest.approx(100 * (125 / 112 - 1))
    assert last.average_5_years_high == pytest.approx(25 + 1.959964 * np.sqrt(125) / 5)
    early = row(years, "AL", 2017)
    assert early[["average_3_years", "average_5_years", "rate_3_years", "rate_range"]].isna().all()
    nation = figure(years, "alcohol_national_performance", year=2021)
    assert (
        nation.impaired_deaths
        == 128
        == years.value(
            "select sum(impaired_deaths) from marts.alcohol_performance where year = 2021"
        )
    )


def test_a_projection_is_least_squares_with_its_prediction_interval(years):
    fit = sm.OLS(IMPAIRED[1, "AL"][1:], sm.add_constant(np.arange(5))).fit()
    expected = fit.get_prediction(sm.add_constant(np.arange(5, 10))).summary_frame()
    query = "from marts.alcohol_projections where state = 'AL' and measure = ? order by year"
    found = years.table(query, "impaired_deaths")
    assert found.year.tolist() == list(range(2022, 2027))
    assert found.projection.tolist() == pytest.approx(expected["mean"].tolist())
    assert found.high.tolist() == pytest.approx(expected["obs_ci_upper"].tolist())
    assert row(years, "AL", 2021).next_year_high == pytest.approx(found.high[0])
    # 2023's average has three known years, and two new ones on the line.
    average, line = years.table(query, "average_5_years").iloc[1], fit.t_test([2, 11])
    assert average.projection == pytest.approx((90 + line.effect.item()) / 5)
    margin = stats.t.ppf(0.975, 3) * np.sqrt(line.sd.item() ** 2 + 2 * fit.scale) / 5
    assert average.high == pytest.approx(average.projection + margin)


def test_years_on_a_line_still_have_the_error_of_chance(years):
    last = row(years, "AZ", 2021)
    assert last.next_year_projection == pytest.approx(70)
    assert last.next_year_high == pytest.approx(70 + 1.959964 * np.sqrt(55 * 2.1))


def test_a_provisional_year_says_so_in_every_figure_that_it_enters(years):
    assert row(years, "AL", 2020).year_status == "final"
    marts = ["estimates", "averages", "changes", "performance", "fact_sheet", "counties"]
    for mart in [*marts, "death_facts"]:
        says = "contains(warning, '2021 is provisional') is true"
        query = f"select distinct year = 2021, {says} from marts.alcohol_{mart}"
        assert all(late == says for late, says in years.table(query).to_numpy()), mart
    assert office_sheets(years)["Deaths by year"]["release"].dropna().tolist() == [
        *["final", "provisional"]
    ]


def test_counties_pool_the_latest_five_years(years):
    found = years.table("from marts.alcohol_counties where state = 'AL'")
    assert set(zip(found.first_year, found.year, found.years, strict=True)) == {(2017, 2021, 5)}
    assert (found["total"].sum(), found["count"].sum()) == (500, 125)


def test_the_state_is_the_subject_of_the_headlines(years):
    years.ref("alcohol_estimates")
    found = list(alcohol_headlines(with_marts(years)))
    assert [one.topic.split(", ")[1] for one in found] == ["Alabama"] * 5 + ["AL"] * 2
    assert [one.value for one in found[:1] + found[3:5]] == ["33.0%", "25.0", "0.300"]
    assert ".15+" in found[1].label
    assert "the low range" in found[4].label


def test_a_gap_leaves_no_average_and_an_emulated_year_is_named(tmp_path):
    build = QuickBuild(**write_years(tmp_path, [2017, 2019, 2020, 2021], without_miper=[2021]))
    assert row(build, "AL", 2019)[["percent_change", "average_3_years"]].isna().all()
    last = row(build, "AL", 2021)
    assert pd.isna(last.average_5_years)
    assert (last.percent_change, last.is_change_significant) == (pytest.approx(175), True)
    assert "2021 is Roadtally's estimate of NHTSA's figure" in last.warning
    assert "grant range is from Roadtally's" in last.warning


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ({"state": "Ohoi"}, "such as OH or Ohio"),
        ({"state": "OH"}, "state is OH, but the FARS files have only AL, AR, AZ"),
        ({"year_status": {2012: "final"}}, "names 2012, but the FARS files have only 2021"),
    ],
)
def test_a_state_or_year_that_the_files_lack_stops_the_build(tmp_path, setting, words):
    with pytest.raises(InputError, match=words):
        QuickBuild(**write_years(tmp_path, [2021]), **setting).ref("check_alcohol__ready")
