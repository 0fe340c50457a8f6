"""Reference years, the analyst's own covariates, and forecasts of NHTSA's figures."""

import numpy as np
import pandas as pd
import pytest
from fars_damage import IMPUTED, KEY, TEXAS, made_up, real, two_states
from openpyxl import load_workbook
from quick_build import QuickBuild
from scipy import stats

from roadtally.errors import InputError
from roadtally.outputs.exports.workbook import write_workbook
from roadtally.outputs.report.headlines import headlines
from studies.alcohol.one_state import held_out, revision
from studies.alcohol.tasks import NATION, PUERTO_RICO, VIRGINIA

C5 = "population = 'fatalities_by_driver_bac' and band = '.08+'"
OURS = f"from marts.alcohol_estimates where method = 'glom' and breakdown = 'total' and {C5}"
YEARS = [2020, 2021, 2022]


def untested_survivors(files):
    return files.changed("person", "ALC_RES", 996, "INJ_SEV != 4").but(miper=None)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Two years as NHTSA published them, and then one as its states coded it."""
    folder = tmp_path_factory.mktemp("one_state")
    for year in YEARS[:2]:
        two_states(year).write(folder / f"fars/{year}")
    untested_survivors(two_states(2022)).write(folder / "fars/2022")
    return folder


@pytest.fixture(scope="module")
def alone(folder):
    return QuickBuild(fars_path=folder / "fars")


@pytest.fixture(scope="module")
def borrowing(folder, alone):
    """Texas's miles put its three years' rate near the line at 0.30."""
    rows = alone.table("select state, year, deaths, impaired_deaths from marts.alcohol_performance")
    rows["vehicle_miles"] = 1e8 * rows["impaired_deaths"].groupby(rows["state"]).transform("mean")
    rows["vehicle_miles"] /= rows["state"].map({"TX": 0.3, "OH": 0.45})
    rows[["state", "year", "vehicle_miles"]].to_csv(folder / "miles.csv", index=False)
    return QuickBuild(
        fars_path=folder / "fars", reference_years=YEARS[:2], vmt_path=folder / "miles.csv"
    )


def test_too_few_tests_warn_until_a_reference_year_supplies_them(alone, borrowing):
    thin, helped = (build.row(f"{OURS} and year = 2022") for build in (alone, borrowing))
    assert "too few surviving drivers were tested: add a national year" in thin.warning
    assert alone.table("from marts.input_notes").note.str.contains("reference_years").any()
    assert "too few" not in helped.warning
    assert (thin.is_reliable, helped.is_reliable) == (False, True)


def test_a_reference_year_is_imputed_as_without_the_setting(alone, borrowing):
    query = "select year, hash(list(bacs order by st_case, veh_no, per_no))"
    query += " as bacs from marts.alcohol_people group by year order by year"
    assert list(alone.table(query).bacs == borrowing.table(query).bacs) == [True, True, False]


def test_only_a_year_without_miper_is_forecast_and_it_says_so(alone, borrowing):
    rows = borrowing.table("from marts.alcohol_forecasts")
    assert set(zip(rows.year, rows.state, strict=True)) == {(2022, "OH"), (2022, "TX")}
    assert not rows.is_preferred.any()
    assert rows.warning.str.startswith("a forecast of NHTSA's figure").all()
    assert list(alone.table("from marts.alcohol_forecasts")["count"]) == list(rows["count"])


def test_a_forecasts_bands_and_states_add_up(borrowing):
    rows = borrowing.table("from marts.alcohol_forecasts where population = 'drivers'")
    counts = rows.pivot(index="state", columns="band", values="count")
    totals = rows.groupby("state")["total"].max()
    assert list(counts[[".00", ".01-.07", ".08+"]].sum(axis=1)) == pytest.approx(list(totals))
    both = borrowing.table("from marts.alcohol_national_forecasts where population = 'drivers'")
    assert list(both["count"]) == pytest.approx(list(counts.sum()[both.band]))


def test_a_forecast_equals_a_computation_from_the_drivers_chances(borrowing):
    row = borrowing.row(f"from marts.alcohol_forecasts where state = 'TX' and {C5}")
    drivers = borrowing.table("""
        select st_case, fatalities, chances[8] as chances, dispersion, preferred_driver_bacs
        from intermediate.int_alcohol__emulations
        inner join marts.alcohol_crashes using (year, area, st_case)
        where year = 2022 and state = 'TX' and role = 'driver' order by st_case
    """)
    sober = pd.DataFrame(1 - np.stack(drivers.chances).astype(float)).groupby(drivers.st_case)
    chances, crashes = 1 - sober.prod().to_numpy(), drivers.drop_duplicates("st_case")
    deaths = crashes.fatalities.to_numpy()
    count = np.mean(deaths @ (np.stack(crashes.preferred_driver_bacs) >= 8))
    noise = drivers.dispersion.max() * np.mean(deaths**2 @ (chances * (1 - chances))) / 10
    expected = deaths @ chances
    se = np.sqrt(noise + (count - expected.mean()) ** 2 + expected.var(ddof=1))
    limits = [count, count - 1.959964 * se, count + 1.959964 * se]
    assert [row.count, row.low, row.high] == pytest.approx(limits, rel=1e-5)
    # The drift is in the imputations themselves, and so in every error.
    assert expected.std(ddof=1) >= 0.2 * np.mean(deaths @ (chances * (1 - chances)))


def test_the_chances_of_the_grant_ranges_are_of_three_years(borrowing):
    rows = borrowing.table(f"from marts.alcohol_forecasts where {C5}").set_index("state")
    years = borrowing.table("from marts.alcohol_performance where state = 'TX' order by year")
    known, miles = years.impaired_deaths[:2].sum(), years.vehicle_miles.sum()
    texas = rows.loc["TX"]
    under = stats.norm.cdf(0.3 * miles / 1e8 - known, texas["count"], texas.se)
    assert 0.001 < under < 0.999
    assert texas.rate == pytest.approx(1e8 * (known + texas["count"]) / miles)
    assert list(texas[["chance_low", "chance_mid", "chance_high", "rate_years"]]) == pytest.approx(
        [under, 1 - under, 0, 3], abs=1e-6
    )
    assert rows.chance_mid["OH"] > 0.99


def test_a_reference_year_is_back_tested_on_those_before_it(borrowing):
    rows = borrowing.table("from marts.alcohol_forecast_backtests")
    assert set(zip(rows.year, rows.reference_years, strict=True)) == {(2021, "2020")}
    assert rows.is_covered.mean() >= 0.9
    texas = two_states(2021).crashes(f"STATE == {TEXAS}")
    bacs = texas["miper"].merge(texas["person"].query("PER_TYP == 1")[KEY])[IMPUTED]
    [published] = rows.query(
        "state == 'TX' and population == 'drivers' and band == '.08+'"
    ).published
    assert published == pytest.approx((bacs >= 8).sum().mean())


def test_the_terminal_and_the_workbook_call_it_a_forecast(borrowing, tmp_path):
    [line] = [one for one in headlines(borrowing.whole().connection) if "orecast" in one.topic]
    total = borrowing.row(f"from marts.alcohol_national_forecasts where {C5}")
    assert (line.value, line.warning) == (f"{total.count:.0f}", total.warning)
    write_workbook(borrowing.connection, tmp_path / "tables.xlsx")
    assert {"Forecast", "Forecast back-test"} <= {
        *load_workbook(tmp_path / "tables.xlsx").sheetnames
    }


def test_a_reference_years_faults_pass_to_those_who_learn_from_it(tmp_path):
    two_states(2021).changed("person", "DRINKING", 0).write(tmp_path / "2021")
    two_states(2022).but(miper=None).write(tmp_path / "2022")
    build = QuickBuild(fars_path=tmp_path, reference_years=[2021])
    for query in [f"{OURS} and year = 2022", f"from marts.alcohol_national_forecasts where {C5}"]:
        assert "in the reference year 2021, unusual police reports" in build.row(query).warning


def test_the_grant_chances_carry_the_doubts_of_their_earlier_years(borrowing):
    build = QuickBuild(**borrowing.settings, year_status={2020: "provisional"})
    rows = build.table("from marts.alcohol_forecasts where state = 'TX'")
    assert list(rows.warning.str.contains("2020 is provisional")) == list(rows.rate.notna())
    assert rows.rate.notna().sum() == 1


def test_a_year_whose_last_months_lag_warns(tmp_path):
    files = made_up().crashes("MONTH < 10 or ST_CASE % 2 > 0").but(miper=None, vehicle_miles=None)
    assert "the last months look unfinished" in files.build(tmp_path).row(OURS).warning


@pytest.mark.parametrize("code", [None, 997])
def test_results_that_are_not_in_warn_beside_the_forecast(tmp_path, code):
    two_states(2021).write(tmp_path / "2021")
    files = two_states(2022).changed(
        "person", "ALC_RES", code, "ALC_RES < 940 and ST_CASE % 4 == 0"
    )
    files.but(miper=None).write(tmp_path / "2022")
    build = QuickBuild(fars_path=tmp_path, reference_years=[2021])
    warning = build.row(f"from marts.alcohol_national_forecasts where {C5}").warning
    assert "many test results are not in" in warning


def test_reference_years_without_miper_say_why_there_is_no_forecast(folder):
    build = QuickBuild(fars_path=folder / "fars/2022", reference_years=[2022])
    assert any("there is no forecast" in note for note in build.warnings())


@pytest.fixture(scope="module")
def weather(tmp_path_factory):
    """Only in the rain does anyone drink, and the police see nothing of it."""
    files, random = two_states(2022).but(miper=None), np.random.default_rng(1)
    files = files.but(accident=files["accident"].assign(WEATHER=lambda rows: 1 + rows.ST_CASE % 2))
    people = files["person"]
    bacs = (people.ST_CASE % 2) * (random.random(len(people)) < 0.6) * random.integers(90, 250)
    files = files.changed("person", "ALC_RES", bacs.where(people.ALC_RES <= 940, 996))
    files = files.changed("person", "DRINKING", 1 * (random.random(len(people)) < 0.1))
    return {
        "fars_path": files.write(tmp_path_factory.mktemp("weather")),
        "accept": ["odd_bacs"],
        "alcohol_breakdowns": {"drivers": ["weather"]},
        "regressions": {"rain": {"family": "linear", "formula": "bac >= 8 ~ category(weather)"}},
    }


@pytest.mark.parametrize("added", [[], ["Weather"]], ids=str)
def test_an_added_covariate_keeps_its_difference_and_one_left_out_gets_a_note(weather, added):
    build = QuickBuild(**weather, imputation_covariates=added)
    rows = build.table(
        "from marts.alcohol_estimates"
        " where method = 'glom' and breakdown = 'weather' and band = '.08+' order by weather"
    )
    assert (rows.share[1] - rows.share[0] > 0.5) == bool(added)
    effect = build.row("from marts.alcohol_regressions where term != 'intercept'")
    warned = ["does not know weather" in one for one in [*rows.warning, effect.warning]]
    assert warned == [not added] * 3
    notes = build.table("from marts.input_notes where note like '%imputation_covariates%'")
    assert len(notes) == (0 if added else 2)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"reference_years": [2019]}, "reference_years names 2019, but the FARS files have only"),
        ({"imputation_covariates": ["rural"]}, '"rural", which is no category'),
        ({"imputation_covariates": ["tested_bac"]}, "made from the tests"),
        ({"imputation_covariates": ["county"]}, '"county", which is a place'),
        ({"imputation_covariates": ["crash_date"]}, "Use one of at most 100"),
    ],
    ids=str,
)
def test_an_unfit_setting_stops_the_build_before_the_imputation(folder, settings, message):
    build = QuickBuild(fars_path=folder / "fars/2021", **settings)
    with pytest.raises(InputError, match=message):
        build.ref("int_alcohol__covariates")


def test_the_unknown_drivers_of_puerto_rico_2002_are_steady(shared):
    bacs = QuickBuild(fars_path=shared / PUERTO_RICO).table(
        "select bacs from marts.alcohol_people where role = 'driver' and sex = 'unknown'"
        " and age is null and tested_bac is null"
    )
    over = (np.stack(bacs.bacs) >= 8).sum(axis=0)
    assert len(bacs) == 44
    assert np.ptp(over) <= 22


@pytest.mark.slow
def test_virginia_with_2001_is_near_nhtsa_and_its_forecast_holds_nhtsas_figure(shared, tmp_path):
    real(shared / NATION).write(tmp_path / "2001")
    real(shared / VIRGINIA).write(tmp_path / "2021")
    build = QuickBuild(fars_path=tmp_path, reference_years=[2001])
    ours = build.row(f"{OURS} and year = 2021")
    assert abs(ours.count - 280.9) <= 20
    assert ours.imputation_se <= 0.02
    backtest = build.row(f"from marts.alcohol_forecast_backtests where {C5}")
    assert backtest.low < 280.9 < backtest.high


@pytest.mark.slow
def test_held_out_states_of_2001_are_forecast_well(shared, tmp_path):
    states = ["AL", "AZ", "CO", "FL", "ID", "KY", "MN", "NC", "OH", "OR", "TX", "WV"]
    rows = held_out(real(shared / NATION), states, tmp_path)
    rows = rows.query("population == 'fatalities_by_driver_bac' and band == '.08+'")
    assert len(rows) == len(states)
    assert np.sqrt(np.mean(rows.miss**2)) <= 0.7
    assert rows.is_covered.mean() >= 0.9
    assert rows.width.median() < 5


@pytest.mark.slow
def test_removing_a_crash_from_2001_hardly_moves_the_other_states(shared, tmp_path):
    moves = pd.DataFrame(revision(real(shared / NATION), [10001], tmp_path))
    assert len(moves) == 3
    assert moves["most"].max() <= 3
    assert moves["all"].max() < 15
