"""With no settings, each question about alcohol has one answer, and it is the one to quote."""

import re

import numpy as np
import pandas as pd
import pytest
from fars_damage import IMPUTED, KEY, OHIO, TEXAS, made_up, real, two_states
from office_sheets import titled_sheets
from quick_build import QuickBuild
from support import ROOT

from roadtally.errors import InputError

C5 = "population = 'fatalities_by_driver_bac' and band = '.08+'"
DRIVERS = "from marts.alcohol_people where role = 'driver'"
VIRGINIA = "data/fars/recent/virginia_2021.zip"
MAINE = 23


def warning_of(build, state="all"):
    query = "select warning from intermediate.int_alcohol__methods where method = 'glom'"
    return str(build.value(f"{query} and state = ?", state))


@pytest.mark.parametrize(
    ("states", "name"),
    [
        ("STATE > 0", "United States"),
        (f"STATE in [{OHIO}, {TEXAS}]", "OH, TX"),
        (f"STATE == {TEXAS}", "Texas"),
    ],
)
def test_without_a_state_the_workbook_is_about_all_of_the_input(tmp_path, states, name):
    files = made_up().crashes(states).but(vehicle_miles=None)
    sheets = {one.name: one for one in titled_sheets(files.build(tmp_path))}
    titles = [one.title for one in sheets.values() if ": " in one.title]
    assert len(titles) >= 15
    assert [title for title in titles if not re.search(f": .*{name}", title)] == []
    deaths = files["accident"].FATALS.sum()
    assert list(sheets["Deaths by year"].rows["total"]) == [deaths]
    assert list(sheets["Performance"].rows["all deaths"]) == [deaths]
    assert sheets["Counties"].rows["all deaths"].sum() == deaths


def test_an_aggregate_can_pick_groups_but_not_records(demo):
    share = "alcohol_share(preferred_bacs, 8).share"
    every = demo.table(f"select state, {share} as share {DRIVERS} group by state")
    middle = every.share.median()
    found = demo.table(f"select state {DRIVERS} group by state having {share} > {middle}")
    assert set(found.state) == set(every.state[every.share > middle]) != set()


def without_police(files):
    return files.changed("person", "DRINKING", 9)


@pytest.fixture(scope="module", params=["made up", pytest.param("1982", marks=pytest.mark.slow)])
def unreported(request):
    """A year without police reports, and its fatalities at .08+ by NHTSA's imputations."""
    if request.param == "1982":
        return real(request.getfixturevalue("shared") / "data/fars/national/1982.zip"), 21113
    files = without_police(two_states())
    drivers = files["person"].query("PER_TYP == 1")[KEY].merge(files["miper"])
    impaired = (drivers.groupby("ST_CASE")[IMPUTED].max() >= 8).mean(axis=1)
    return files, (impaired * files["accident"].set_index("ST_CASE").FATALS).sum()


def methods_in_marts(build):
    marts = build.whole().table(
        "select table_name from duckdb_columns()"
        " where schema_name = 'marts' and column_name = 'method'"
    )
    imputed = {"safety_measures": " where measure = 'alcohol_impaired'"}
    query = " union ".join(
        f"select method from marts.{mart}{imputed.get(mart, '')}" for mart in marts.table_name
    )
    return set(build.table(query).method)


def test_a_year_without_police_reports_has_only_nhtsas_figures(unreported, tmp_path):
    files, impaired = unreported
    build = files.build(tmp_path, validate=True)
    assert methods_in_marts(build) == {"published"}
    left_out = (
        "from marts.input_notes where regexp_matches(note, 'has no BAC|NHTSA imputed someone')"
    )
    assert build.table(left_out).row_count.sum() < 20
    ours = "select count(bacs) + count(driver_bacs) from marts.alcohol_crashes"
    assert build.value(ours) == build.value(f"select count(bacs) {DRIVERS}") == 0
    for mart in ["sensitivity", "validation", "model_coefficients", "model_classes"]:
        assert build.table(f"from marts.alcohol_{mart}").empty
    call = "select alcohol_share({}, 8, weight := fatalities).count from marts.alcohol_crashes"
    assert np.isnan(build.value(call.format("driver_bacs")))
    assert build.value(call.format("preferred_driver_bacs")) == pytest.approx(impaired, abs=0.5)


def test_without_miper_either_it_stops_or_has_only_exact_counts(unreported, tmp_path):
    files = unreported[0].but(miper=None)
    with pytest.raises(InputError, match=r"DRINKING.*Add NHTSA's imputations.*no_police_reports"):
        files.build(tmp_path).ref("alcohol_people")
    build = files.build(tmp_path, accept=["no_police_reports"])
    assert methods_in_marts(build) == {"none"}
    deaths, drivers = files["accident"].FATALS.sum(), (files["person"].PER_TYP == 1).sum()
    facts = "select sum(deaths), count(deaths_08_plus) from marts.alcohol_death_facts"
    assert tuple(build.row(facts)) == (deaths, 0)
    assert build.value("select sum(drivers) from marts.alcohol_driver_facts") == drivers
    total = build.row("from marts.alcohol_national_performance")
    assert (total.deaths, np.isnan(total.impaired_deaths)) == (deaths, True)
    assert "no BACs" in total.warning


def test_a_reference_year_without_police_reports_stops(tmp_path):
    without_police(two_states(2021)).write(tmp_path / "2021")
    two_states().but(miper=None).write(tmp_path / "2022")
    with pytest.raises(InputError, match=r"reference_years names 2021.*no police reports"):
        QuickBuild(fars_path=tmp_path, reference_years=[2021]).ref("alcohol_people")


def verdicts(build, bacs, where):
    """Each aggregate's is_reliable, and whether its warning speaks of too few tests."""
    calls = ["share({}, 8)", "among({}, 8, sex = 'male')", "mean({}, 1)"]
    calls += ["difference({}, 8, sex = 'male')"]
    rows = (
        build.row(f"select unnest(alcohol_{call.format(bacs)}) {DRIVERS} and {where}")
        for call in calls
    )
    return {(row.is_reliable, "too few" in str(row.warning)) for row in rows}


def test_functions_give_the_marts_verdict_on_a_year_with_too_few_tests(tmp_path):
    two_states(2020).but(miper=None).write(tmp_path / "2020")
    without_police(two_states(2021)).write(tmp_path / "2021")
    thin = two_states().changed("person", "ALC_RES", 996, "INJ_SEV != 4")
    thin.but(miper=None).write(tmp_path / "2022")
    made_up()["vehicle_miles"].to_csv(tmp_path / "vehicle_miles.csv", index=False)
    build = QuickBuild(fars_path=tmp_path, vmt_path=tmp_path / "vehicle_miles.csv")
    assert verdicts(build, "preferred_bacs", "year = 2022") == {(False, True)}
    assert verdicts(build, "preferred_bacs", "year = 2021") == {(True, False)}
    assert verdicts(build, "bacs", "year = 2020") == {(True, False)}
    found = build.table("from alcohol_death_share('marts.alcohol_deaths', 8, group_by := 'year')")
    assert list(found.is_reliable) == [True, True, False]
    marts = build.whole().table(
        "select table_name from duckdb_columns()"
        " where schema_name = 'marts' and column_name = 'is_reliable'"
    )
    imputed = {"alcohol_bac_distribution": "source != 'tested'", "risk_rates": "method = 'glom'"}
    imputed["safety_measures"] = "measure = 'alcohol_impaired'"
    for mart in set(marts.table_name) - {"alcohol_averages", "alcohol_changes"}:
        query = f"select bool_or(is_reliable) from marts.{mart} where year = 2022"
        assert not build.value(f"{query} and {imputed.get(mart, 'true')}"), mart


def test_virginia_2021_alone_is_unreliable_unless_nhtsa_imputed_it(shared, tmp_path):
    alone = real(shared / VIRGINIA).but(miper=None).build(tmp_path)
    assert verdicts(alone, "preferred_bacs", "true") == {(False, True)}
    assert verdicts(alone, "preferred_bacs", "tested_bac is not null") == {(False, True)}
    published = QuickBuild(fars_path=shared / VIRGINIA)
    assert verdicts(published, "bacs", "true") == {(False, True)}
    assert verdicts(published, "preferred_bacs", "true") == {(True, False)}


@pytest.mark.parametrize("column", ["rural_urban", "is_speeding", "is_speeding_driver"])
def test_rural_and_speeding_crashes_keep_their_difference(tmp_path, column):
    """Only one of the two groups drinks, 60% of it, and the police see nothing of that."""
    files, random = made_up().but(miper=None, vehicle_miles=None), np.random.default_rng(1)
    files = files.changed("accident", "RUR_URB", 1 + files["accident"].ST_CASE % 2)
    speeding = files["vehicle"].eval("VEH_NO == 1 and ST_CASE % 3 == 0")
    people = files["person"]
    drinks = {
        "rural_urban": "ST_CASE % 2 == 1",
        "is_speeding": "ST_CASE % 3 == 0",
        "is_speeding_driver": "VEH_NO == 1 and ST_CASE % 3 == 0",
    }
    bacs = 150 * people.eval(drinks[column]) * (random.random(len(people)) < 0.6)
    files = files.changed("vehicle", "SPEEDREL", 3 * speeding)
    files = files.changed("person", "ALC_RES", bacs.where(people.ALC_RES <= 940, 996))
    files = files.changed("person", "DRINKING", 1 * (random.random(len(people)) < 0.1))
    shares = files.build(tmp_path, accept=["odd_bacs"]).table(
        f"select alcohol_share(preferred_bacs, 8).share as share {DRIVERS} and tested_bac is null"
        f" group by {column} order by share"
    )
    assert list(shares.share) == pytest.approx([0, 0.6], abs=0.1)


@pytest.mark.parametrize("imputations", [4, 25, 40])
def test_any_number_of_imputations_beside_nhtsas_ten_gives_one_figure(tmp_path, imputations):
    without_police(two_states(2021)).write(tmp_path / "2021")
    two_states().but(miper=None).write(tmp_path / "2022")
    build = QuickBuild(fars_path=tmp_path, imputations=imputations)
    totals = f"where breakdown = 'total' and {C5}"
    counts = build.table(f"from marts.alcohol_estimates {totals} and is_preferred order by year")
    assert list(counts.method) == ["published", "glom"]
    for query in [
        "select year, impaired_deaths from marts.alcohol_national_performance",
        f"select year, count from marts.alcohol_national_fact_sheet {totals}",
        "select year, sum(deaths_08_plus) from marts.alcohol_death_facts group by year",
        "select year, count from alcohol_death_share('marts.alcohol_deaths', 8, 'year')",
    ]:
        found = build.table(f"{query} order by year").iloc[:, 1]
        assert list(found) == pytest.approx(list(counts["count"]), rel=1e-9), query
    for query in [
        "select count from alcohol_death_share('marts.alcohol_deaths', 8)",
        "select sum(count) from marts.alcohol_counties",
    ]:
        assert build.value(query) == pytest.approx(counts["count"].sum(), rel=1e-9), query
    change = build.row(
        "select unnest(alcohol_difference(preferred_driver_bacs, 8, year = 2022, fatalities))"
        " from marts.alcohol_crashes"
    )
    assert [change.rest_share, change.share] == pytest.approx(list(counts.share), rel=1e-9)
    assert np.isnan(change.se)
    both = build.row(
        "select unnest(alcohol_share(preferred_driver_bacs, 8, fatalities))"
        " from marts.alcohol_crashes"
    )
    assert both.se == pytest.approx(np.hypot(*counts.se * counts.total) / both.total, rel=0.15)


def assert_limits_within_totals(build):
    for rows in [
        "marts.alcohol_counties",
        "marts.alcohol_estimates where method != 'discriminant'",
        "alcohol_death_share('marts.alcohol_deaths', 8, 'county_fips')",
    ]:
        figures = build.table(f"select count_low, count, count_high, total from {rows}")
        assert figures.eval("0 <= count_low <= count <= count_high <= total").all(), rows
        assert figures.eval("count_high == total").any()


def test_a_counts_limits_stay_within_its_total(demo):
    assert_limits_within_totals(demo)


@pytest.mark.slow
def test_the_cookbooks_unbelted_drivers_are_of_passenger_vehicles(shared, tmp_path):
    """With helmets counted as belts, glom gives 54.4% in Virginia's own year."""
    cookbook = (ROOT / "docs/sql.md").read_text()
    [query] = re.findall(r"how many were unbelted\?.*?```sql\n(.*?)```", cookbook, re.S)
    real(shared / "data/fars/national/2001.zip").write(tmp_path / "2001")
    real(shared / VIRGINIA).but(miper=None).write(tmp_path / "2021")
    query = query.replace("2022", "2021").replace("preferred_bacs", "bacs")
    row = QuickBuild(fars_path=tmp_path, reference_years=[2001]).row(query)
    assert round(100 * row.share, 1) == 59.2


@pytest.mark.parametrize(("part", "is_unfinished"), [(0.26, True), (0.09, False)])
def test_late_results_coded_as_not_reported_warn(tmp_path, part, is_unfinished):
    files = (
        made_up()
        .but(miper=None, vehicle_miles=None)
        .changed("person", "ALC_RES", 996, "ALC_RES == 995")
    )
    people = files["person"]
    is_late = np.random.default_rng(1).random(len(people)) < part
    is_late &= people.eval(f"INJ_SEV == 4 and ST_CASE // 10000 == {TEXAS}")
    files = files.changed("person", "ALC_RES", 995, is_late)
    for name, given in {"nation": files, "alone": files.crashes(f"STATE == {TEXAS}")}.items():
        warning = warning_of(given.build(tmp_path / name), "TX")
        assert ("many test results are not in" in warning) == is_unfinished


@pytest.mark.parametrize(
    ("numbers", "is_cut"),
    [
        ([*range(1, 171), 566], False),
        ([*range(1, 166), *range(9001, 9007)], False),
        (range(2, 344, 2), True),
    ],
    ids=["one stray", "six strays", "every other"],
)
def test_a_stray_case_number_is_no_missing_crash(tmp_path, numbers, is_cut):
    files = made_up().crashes(f"STATE == {TEXAS}").but(vehicle_miles=None)
    cases = files["accident"].ST_CASE.sample(len(numbers), random_state=1)
    new = pd.Series(10000 * MAINE + np.array(numbers), cases)
    files = files.crashes(files["accident"].ST_CASE.isin(cases))
    for name, table in files.tables.items():
        files = files.changed(name, "ST_CASE", table.ST_CASE.map(new))
        files = files.changed(name, "STATE", MAINE) if "STATE" in table else files
    assert ("crashes seem to be missing" in warning_of(files.build(tmp_path))) == is_cut
