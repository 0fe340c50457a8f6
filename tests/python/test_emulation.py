"""A year without NHTSA's imputations, beside years that have them."""

import numpy as np
import pandas as pd
import pytest
from fars_damage import real, two_states
from quick_build import QuickBuild

from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.emulation import Emulation
from studies.alcohol.tasks import NATION, VIRGINIA

C5 = "population = 'fatalities_by_driver_bac' and band = '.08+'"
TOTAL = f"from marts.alcohol_estimates where is_preferred and breakdown = 'total' and {C5}"
CHANGES = f"from marts.alcohol_changes where is_preferred and {C5}"


def twins(files, year, folder, **settings):
    """The year as NHTSA published it, and its very records as the next year, without miper."""
    files.write(folder / str(year))
    files.changed("accident", "YEAR", year + 1).but(miper=None).write(folder / str(year + 1))
    return QuickBuild(fars_path=folder, **settings)


def assert_no_change(build, year, within):
    before, after = build.table(f"{TOTAL} order by year").itertuples()
    assert (before.method, after.method) == ("published", "emulated")
    assert after.count == pytest.approx(before.count, rel=within)
    changes = build.table("from marts.alcohol_changes where is_preferred")
    assert set(changes.method) == {"emulated"}
    assert changes.is_significant.notna().any()
    assert not changes.is_significant.any()
    measure = build.row(f"from marts.alcohol_national_performance where year = {year + 1}")
    assert (measure.impaired_deaths, measure.is_change_significant) == (after.count, False)
    call = f"alcohol_difference(preferred_driver_bacs, 8, year > {year}, weight := fatalities)"
    assert build.row(f"select unnest({call}) from marts.alcohol_crashes").p_value > 0.5


@pytest.fixture(scope="module")
def twin(tmp_path_factory):
    return twins(two_states(2021), 2021, tmp_path_factory.mktemp("twin"), imputations=3).whole()


def test_the_same_records_show_no_change(twin):
    assert_no_change(twin, 2021, within=0.02)


def test_every_mart_prefers_it_and_says_whose_figure_it_is(twin):
    marts = twin.table(
        "select table_name, list(column_name) as names from duckdb_columns()"
        " where schema_name = 'marts' group by all"
    )
    found = {}
    for mart, names in marts.itertuples(index=False):
        method = next((one for one in ["preferred_method", "method"] if one in names), None)
        if method and {"year", "warning"} <= {*names} and "forecasts" not in mart:
            chosen = "is_preferred" if "is_preferred" in names else "true"
            chosen = "measure = 'alcohol_impaired'" if mart == "safety_measures" else chosen
            rows = twin.table(f"from marts.{mart} where year = 2022 and {chosen}")
            is_said = rows.warning.str.contains("2022 is Roadtally's estimate of NHTSA's").all()
            found[mart] = (*set(rows[method]), is_said)
    del found["alcohol_averages"]
    assert found.pop("alcohol_counties") == ("emulated+published", True)
    assert len(found) >= 18
    assert found == dict.fromkeys(found, ("emulated", True))


def test_the_marts_facts_functions_and_forecast_have_one_count(twin):
    row = twin.row(f"{TOTAL} and year = 2022")
    deaths = twin.row(
        "from alcohol_death_share('(from marts.alcohol_deaths where year = 2022)', 8)"
    )
    facts = twin.value(
        "select sum(deaths_08_plus) from marts.alcohol_death_facts where year = 2022"
    )
    assert [deaths.count, deaths.se, facts] == pytest.approx([row.count, row.se, row.count])
    both = twin.table(
        "select forecasts.count, estimates.count as estimate"
        " from marts.alcohol_forecasts as forecasts"
        " join marts.alcohol_estimates as estimates using (year, state, population, band)"
        " where estimates.is_preferred and breakdown = 'state'"
    )
    assert len(both) == 2 * 2 * 7
    assert list(both["count"]) == pytest.approx(list(both.estimate))


def test_test_results_are_kept_and_nhtsas_columns_stay_empty(twin):
    rows = twin.table("from marts.alcohol_people where year = 2022")
    bacs, tested = np.stack(rows.preferred_bacs), rows.tested_bac.notna()
    assert bacs.shape[1] == 10
    assert (bacs[tested] == rows.tested_bac[tested].to_numpy(int)[:, None]).all()
    assert rows.published_bacs.isna().all()
    query = "select count(published_bacs) + count(published_driver_bacs)"
    assert twin.value(f"{query} from marts.alcohol_crashes where year = 2022") == 0


def test_the_draws_follow_the_chances_and_their_mean_is_steady():
    count = 20_000
    reaching = np.tile([0.5, 0.35, 0.3, 0.2, 0.1, 0], (count, 10, 1))
    model = Emulation(reaching, np.interp(range(1, 95), [1, 8, 10, 15, 20, 30], range(6)), 1)
    bacs = model.draw(np.arange(count, dtype=np.uint64), Dice((1,)))
    for threshold, chance in {1: 0.5, 8: 0.35, 9: 0.325, 17: 0.16, 25: 0.05, 30: 0}.items():
        assert model.chances(threshold) == pytest.approx(chance)
        assert (bacs >= threshold).mean(axis=0) == pytest.approx(chance, abs=0.012)
    assert set((bacs >= 8).sum(axis=1)) == {3, 4}


def test_a_year_learns_from_the_nearest_three_with_police_reports(tmp_path):
    for year in range(2016, 2022):
        files = two_states(2021).changed("accident", "YEAR", year)
        files = files.changed("person", "DRINKING", 9) if year == 2019 else files
        (files.but(miper=None) if year == 2020 else files).write(tmp_path / str(year))
    build = QuickBuild(fars_path=tmp_path, imputations=2)
    query = "select distinct year, reference_years from marts.{} order by year"
    assert build.row(query.format("alcohol_forecasts")) == (2020, "2017, 2018, 2021")
    tests = build.table(query.format("alcohol_forecast_backtests"))
    assert list(tests.reference_years) == ["2016", "2016, 2017", "2016, 2017, 2018"]
    average = f"from marts.alcohol_averages where is_preferred and state = 'TX' and {C5}"
    average = build.row(f"{average} and year = 2021 and measure = 'count'")
    measure = build.row("from marts.alcohol_performance where year = 2021 and state = 'TX'")
    assert [average.average, average.high] == pytest.approx(
        [measure.average_5_years, measure.average_5_years_high]
    )


def test_with_nothing_to_learn_from_no_change_is_given(tmp_path):
    two_states(2021).changed("person", "DRINKING", 9).write(tmp_path / "2021")
    two_states(2022).but(miper=None).write(tmp_path / "2022")
    build = QuickBuild(fars_path=tmp_path, imputations=2)
    assert list(build.table(f"{TOTAL} order by year").method) == ["published", "glom"]
    assert build.table(CHANGES).empty
    rows = build.table("from marts.alcohol_performance where year = 2022")
    assert rows[["percent_change", "is_change_significant"]].isna().all(axis=None)
    assert rows.warning.str.contains("joins NHTSA's imputations to Roadtally's").all()
    assert any("change method" in note for note in build.warnings())
    query = "select unnest(alcohol_difference({}, 8, {})) from marts.alcohol_crashes"
    mixed = build.row(query.format("preferred_driver_bacs", "year = 2022"))
    assert pd.isna([mixed.difference, mixed.p_value]).all()
    assert "use bacs for both sides" in mixed.warning
    alike = query.format("preferred_driver_bacs", "state = 'OH'") + " where year = 2022"
    assert build.row(alike).p_value > 0


def test_a_distant_year_gives_a_wider_interval_and_is_named(tmp_path):
    rows = {}
    for gap in [1, 7]:
        folder, files = tmp_path / f"gap {gap}", two_states(2021)
        files.changed("accident", "YEAR", 2016).write(folder / "2016")
        files.changed("accident", "YEAR", 2016 + gap).but(miper=None).write(folder / "own")
        build = QuickBuild(fars_path=folder, imputations=2)
        rows[gap] = build.row(f"from marts.alcohol_national_forecasts where {C5}")
    assert rows[7].se > 1.2 * rows[1].se
    assert "distant years (2016)" in rows[7].warning
    assert "distant" not in str(rows[1].warning)


def test_part_of_a_year_gets_no_forecast(tmp_path):
    two_states(2021).write(tmp_path / "2021")
    two_states(2022).crashes("MONTH < 9").but(miper=None).write(tmp_path / "2022")
    build = QuickBuild(fars_path=tmp_path, imputations=2)
    assert build.row(f"{TOTAL} and year = 2022").method == "emulated"
    assert build.table("from marts.alcohol_forecasts").empty


def test_a_change_between_years_of_very_different_testing_says_so(tmp_path):
    two_states(2021).write(tmp_path / "2021")
    seldom = "INJ_SEV == 4 and ST_CASE > 480000 and ST_CASE % 5 > 0"
    two_states(2022).changed("person", "ALC_RES", 996, seldom).write(tmp_path / "2022")
    build = QuickBuild(fars_path=tmp_path, imputations=2)
    changes = build.table(f"{CHANGES} and breakdown = 'state' and measure = 'share'")
    measures = build.table("from marts.alcohol_performance where year = 2022")
    for rows in [changes, measures]:
        is_warned = rows.set_index("state").warning.str.contains("had a test result in 2022 and")
        assert is_warned.to_dict() == {"OH": False, "TX": True}


@pytest.mark.slow
def test_2001_and_its_twin_show_no_change(shared, tmp_path):
    assert_no_change(twins(real(shared / NATION), 2001, tmp_path, imputations=2), 2001, 0.007)


@pytest.mark.slow
def test_virginia_2021_from_2001_is_within_15_fatalities_of_nhtsa(shared, tmp_path):
    real(shared / NATION).write(tmp_path / "2001")
    real(shared / VIRGINIA).but(miper=None).write(tmp_path / "2021")
    rows = QuickBuild(fars_path=tmp_path, imputations=2).table(
        "from marts.alcohol_forecasts where population = 'fatalities_by_driver_bac'"
    )
    nhtsa = pd.Series({".08+": 280.9, ".01-.07": 54.1})
    rows = rows.set_index("band").loc[nhtsa.index]
    assert list(rows["count"]) == pytest.approx(list(nhtsa), abs=15)
    assert nhtsa.between(rows.low, rows.high).all()
