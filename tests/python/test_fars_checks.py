"""Each kind of incomplete or misread FARS input, on a made-up nation: a stop, or a warning."""

import re

import numpy as np
import pandas as pd
import pytest
from fars_damage import IMPUTED, OHIO, TEXAS, VERMONT, VIRGINIA, made_up
from quick_build import QuickBuild

from roadtally.errors import InputError

TESTED = "ALC_RES <= 940"
HEADLINE = "population = 'fatalities_by_driver_bac' and band = '.08+'"


def ours():
    return made_up().but(miper=None, vehicle_miles=None)


def theirs():
    return made_up().but(vehicle_miles=None)


def in_2014(files):
    return files.changed("accident", "YEAR", 2014)


def sorted_apart(files):
    miper = files["miper"]
    return files.but(miper=miper.assign(**{name: np.sort(miper[name]) for name in IMPUTED}))


def miles(factor, where=None):
    return made_up().changed("vehicle_miles", "vehicle_miles", lambda one: one * factor, where)


def without_vehicles_of_survivors():
    files = ours().people("INJ_SEV == 4")
    return files.but(
        vehicle=files["vehicle"].merge(files["person"][["ST_CASE", "VEH_NO"]]).drop_duplicates()
    )


def warnings(build, method="glom"):
    """The warning on the total, and on each state that has one."""
    query = "from intermediate.int_alcohol__methods where method = ? and warning is not null"
    return dict(build.table(query, method)[["state", "warning"]].to_numpy())


STOPS = {
    "only the killed": (lambda: ours().people("INJ_SEV == 4"), "missing_people", "have nobody"),
    "only the tested": (lambda: ours().people(TESTED, True), "missing_people", "have nobody"),
    "only drivers": (lambda: ours().people("PER_TYP == 1", True), "missing_people", "no death"),
    "no nonoccupants": (lambda: ours().people("VEH_NO > 0", True), "missing_people", "PEDS"),
    "vehicles cut too": (without_vehicles_of_survivors, "missing_people", "VE_FORMS"),
    "one state's survivors": (
        lambda: ours().people(f"INJ_SEV == 4 or STATE != {OHIO}"),
        "missing_people",
        r"In OH 2022, \d+ of the \d+ vehicles",
    ),
    "drivers as passengers": (
        lambda: ours().changed("person", "PER_TYP", 2, "PER_TYP == 1 and SEX == 2"),
        "missing_people",
        "have no driver",
    ),
    "hundredths in one state": (
        lambda: ours().changed(
            "person", "ALC_RES", lambda bac: bac // 10, f"{TESTED} and STATE == {TEXAS}"
        ),
        "odd_bacs",
        "In TX 2022.* under .10",
    ),
    "thousandths before 2015": (lambda: in_2014(ours()), "odd_bacs", "too large"),
    "zeros in one state": (
        lambda: ours().changed("person", "ALC_RES", 0, f"{TESTED} and STATE == {TEXAS}"),
        "odd_bacs",
        "In TX 2022.* are zero",
    ),
    "miper cut": (lambda: theirs().but(miper=theirs()["miper"][:-100]), "miper_mismatch", "no row"),
    "miper without a state": (
        lambda: theirs().but(miper=theirs()["miper"].query(f"ST_CASE // 10000 != {VERMONT}")),
        "miper_mismatch",
        "In VT 2022",
    ),
    "miper sorted apart": (lambda: sorted_apart(theirs()), "miper_mismatch", "contradict"),
    "miles per month": (lambda: miles(1 / 12, "state == 'TX'"), "odd_rates", "In TX 2022"),
    "one state's miles": (lambda: miles(100, "state == 'OH'"), "odd_rates", "In OH 2022"),
}


@pytest.mark.parametrize("damage", STOPS)
def test_tables_that_contradict_each_other_stop_before_the_imputation(tmp_path, damage):
    files, name, words = STOPS[damage]
    build = files().build(tmp_path)
    with pytest.raises(InputError, match=rf"{words}.*set accept to \[{name}\]"):
        build.ref("int_alcohol__imputations")
    assert "int_alcohol__covariates" not in build.built


WARNINGS = {
    "unknown as zero": (
        lambda: ours().changed("person", "ALC_RES", 0, "ALC_RES > 940"),
        "unusual test",
    ),
    "zero as unknown": (
        lambda: ours().changed("person", "ALC_RES", 996, "ALC_RES == 0"),
        "unusual test",
    ),
    "unknown age as zero": (
        lambda: ours().changed("person", "AGE", 0, "AGE > 120"),
        "unusual ages",
    ),
    "only nights": (lambda: ours().crashes("HOUR < 6 or HOUR >= 18"), "unusual mix"),
    "only weekends": (lambda: ours().crashes("DAY_WEEK in [1, 7]"), "unusual mix"),
    "only single vehicles": (lambda: ours().crashes("VE_FORMS == 1"), "unusual mix"),
    "no pedestrians' crashes": (lambda: ours().crashes("PEDS == 0"), "unusual mix"),
    "one county of each state": (lambda: ours().crashes("COUNTY == 1"), "seem to be missing"),
    "a sample": (lambda: ours().crashes("ST_CASE % 3 == 0"), "seem to be missing"),
    "one crash in five gone": (lambda: ours().crashes("ST_CASE % 5 > 0"), "seem to be missing"),
    "a 12-hour clock": (
        lambda: ours().changed("accident", "HOUR", lambda hour: hour % 12, "HOUR < 24"),
        "unusual hours",
    ),
    "no December": (lambda: ours().crashes("MONTH < 12"), "part of the year"),
    "hours as minutes": (
        lambda: ours().changed("accident", "HOUR", lambda hour: 60 * hour),
        "codes in HOUR",
    ),
}


@pytest.mark.parametrize("damage", WARNINGS)
def test_an_extract_or_a_recoding_is_a_warning_on_the_total_and_its_states(tmp_path, damage):
    files, words = WARNINGS[damage]
    found = warnings(files().build(tmp_path))
    assert words in found["all"]
    assert words in found["TX"]


BY_VIN = {"NHTSA classes vehicles by VIN from 2020, so its figures differ"}
OF_THE_METHOD = {
    "safety_measures": BY_VIN,
    "alcohol_fact_sheet": BY_VIN,
    "alcohol_national_fact_sheet": BY_VIN,
    "alcohol_performance": {"the year's rate is unreliable"},
}


def test_the_clean_nation_has_no_warning_but_that_it_is_made_up(tmp_path):
    build = made_up().build(tmp_path).whole()
    assert build.warnings() == ["The data is synthetic. Do not publish these figures."]
    marts = build.table(
        "from duckdb_columns() where schema_name = 'marts' and column_name = 'states'"
    )
    labelled = set(marts.table_name)
    assert set(build.table("show tables from marts").name) - labelled == {
        *["alcohol_people", "alcohol_crashes", "alcohol_deaths", "input_notes", "run_info"],
        *["alcohol_death_facts", "alcohol_driver_facts", "alcohol_counties"],
    }
    # A few unknowns are over a tenth of a small state's people, and its breakdowns rightly say so.
    small = "state in (select state from marts.alcohol_performance where deaths < 30)"
    for mart in labelled:
        is_by_state = mart in ("alcohol_fact_sheet", "alcohol_victims")
        but = f"and not ({small} and warning like '%are of unknown%')" * is_by_state
        if mart == "safety_measures":
            but = "and not (state != 'all' and warning like '%unknown for over a tenth%')"
        found = build.table(
            f"select distinct warning from marts.{mart} where warning is not null {but}"
        )
        assert set(found.warning) <= OF_THE_METHOD.get(mart, set()), mart
    query = (
        "select distinct state, states from marts.alcohol_estimates where state in ('all', 'OH')"
    )
    assert dict(build.table(query).to_numpy()) == {"all": "50 states and DC", "OH": "OH"}
    query = "select distinct measure[:8], method from marts.risk_rates where method is not null"
    assert tuple(build.row(query)) == ("impaired", "published")


def test_an_accepted_fault_marks_its_state_and_the_total_alone(tmp_path):
    files = made_up().people(f"INJ_SEV == 4 or STATE != {OHIO}")
    build = files.build(tmp_path, accept=["missing_people"])
    for mart in ["alcohol_estimates", "risk_rates"]:
        found = build.table(
            f"select distinct state, warning from marts.{mart} where warning is not null"
        )
        assert set(found.state) == {"OH", "all"}
        assert "people are missing in OH" in found.set_index("state").warning["all"]
    assert any(re.search("In OH 2022.*It was accepted", note) for note in build.warnings())


def test_a_doubt_about_miper_leaves_our_own_figures_unmarked(tmp_path):
    miper = theirs()["miper"]
    build = theirs().but(miper=miper.assign(**dict.fromkeys(IMPUTED, miper.P1))).build(tmp_path)
    assert warnings(build, "published")["all"] == "miper does not look imputed"
    assert warnings(build, "glom") == {}


def test_passengers_who_survived_are_not_missed(tmp_path):
    files = ours()
    counted = files["accident"].ST_CASE.map(files["person"].ST_CASE.value_counts())
    files = files.but(accident=files["accident"].assign(PERSONS=counted))
    build = files.people("PER_TYP != 2 or INJ_SEV == 4").build(tmp_path)
    assert warnings(build) == {}
    assert not build.row("from marts.input_notes where contains(note, '(PERSONS)')").is_warning


def test_a_states_miles_that_are_far_from_the_others_mark_its_rate(tmp_path):
    build = miles(1 / 5, "state == 'TX'").build(tmp_path)
    found = build.table(
        "select distinct state, warning from marts.risk_rates where warning is not null"
    )
    assert dict(found.to_numpy()) == dict.fromkeys(["TX", "all"], "the miles look wrong")


def test_miles_that_jump_between_years_are_a_warning(tmp_path):
    table = made_up()["vehicle_miles"]
    before = table.assign(year=2021, vehicle_miles=table.vehicle_miles / 1.609)
    build = made_up().but(vehicle_miles=pd.concat([before, table])).build(tmp_path)
    assert "nearest year" in build.row("from intermediate.check_risk__miles").note


def test_a_bad_table_of_miles_stops_before_the_imputation(tmp_path):
    build = ours().build(tmp_path, vmt_path=tmp_path / "nowhere.csv")
    with pytest.raises(InputError, match="vmt_path"):
        build.ref("int_alcohol__imputations")
    assert "int_alcohol__covariates" not in build.built


@pytest.fixture(scope="module")
def series(tmp_path_factory):
    """Ohio and Texas from 2017 to 2024. Texas lacks half of 2022; 2024 is Ohio without miper."""
    folder = tmp_path_factory.mktemp("series")
    both = made_up().crashes(f"STATE in [{OHIO}, {TEXAS}]").but(vehicle_miles=None)
    years = dict.fromkeys(range(2017, 2024), both)
    years[2022] = both.crashes(f"STATE == {OHIO} or MONTH <= 6")
    years[2024] = both.crashes(f"STATE == {OHIO}").but(miper=None)
    table = made_up()["vehicle_miles"]
    for year, files in years.items():
        files.changed("accident", "YEAR", year).write(folder / str(year))
    pd.concat(table.assign(year=year) for year in years).to_csv(folder / "miles.csv", index=False)
    return QuickBuild(fars_path=folder, vmt_path=folder / "miles.csv", imputations=2)


def years_by_state(build, mart, condition=HEADLINE):
    query = f"select state, list(distinct year order by year) from marts.{mart} where {condition}"
    return {state: list(years) for state, years in build.table(query + " group by 1").to_numpy()}


def test_no_change_joins_years_of_different_states_or_months(series):
    whole = [2018, 2019, 2020, 2021]
    assert years_by_state(series, "alcohol_changes") == {
        "all": whole,
        "TX": whole,
        "OH": [*whole, 2022, 2023, 2024],
    }
    assert any("do not all have the same states" in note for note in series.warnings())


def test_no_average_does(series):
    expected = {"all": [2021], "TX": [2021], "OH": [2021, 2022, 2023, 2024]}
    assert years_by_state(series, "alcohol_averages") == expected


def test_part_of_a_year_has_no_rate(series):
    years = years_by_state(series, "risk_rates", "true")
    assert years == {"TX": [2017, 2018, 2019, 2020, 2021, 2023], "OH": [*range(2017, 2025)]}
    assert any(
        "In 2022, TX has few or no crashes in MONTH 7, 8" in one for one in series.warnings()
    )


def test_a_year_without_miper_among_years_with_it_says_so(series):
    rows = series.table(
        f"from marts.alcohol_estimates where {HEADLINE} and is_preferred and state = 'OH'"
    ).set_index("year")
    assert (rows.method[2023], rows.method[2024]) == ("published", "emulated")
    assert list(rows.warning.dropna().items()) == [
        (2024, "2024 is Roadtally's estimate of NHTSA's figure")
    ]
    assert any("not supplied for 2024" in note for note in series.warnings())


def test_a_state_cut_short_is_told_by_its_other_years(tmp_path):
    ours().changed("accident", "YEAR", 2021).write(tmp_path / "2021")
    ours().crashes(f"STATE != {TEXAS} or ST_CASE % 10000 < 180").write(tmp_path / "2022")
    assert warnings(QuickBuild(fars_path=tmp_path)) == {
        "TX": "crashes seem to be missing",
        "all": "crashes seem to be missing in TX",
    }


def test_states_in_files_of_their_own_build_beside_the_nations_miper(tmp_path):
    for state in [OHIO, VIRGINIA]:
        ours().crashes(f"STATE == {state}").write(tmp_path / str(state))
    theirs().crashes(f"STATE == {OHIO}").write(tmp_path / str(OHIO))
    theirs()["miper"].to_csv(tmp_path / "miper2022.csv", index=False)
    build = QuickBuild(fars_path=tmp_path)
    row = build.row(
        "from marts.alcohol_estimates where is_preferred and population = 'drivers'"
        " and breakdown = 'total' and band = '.08+'"
    )
    both = theirs().crashes(f"STATE in [{OHIO}, {VIRGINIA}]")
    drivers = both["person"].query("PER_TYP == 1").merge(both["miper"])
    assert (row.method, row.states, row.warning) == ("published", "OH, VA", "not the whole nation")
    assert row.share == pytest.approx((drivers[IMPUTED] >= 8).to_numpy().mean())
    left_out = build.row("from staging.stg_fars__notes where contains(note, 'has no crashes')")
    assert left_out.row_count == len(theirs()["miper"]) - len(both["miper"])
