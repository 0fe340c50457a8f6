"""Real FARS files, damaged in ways that once gave a plausible wrong number."""

import pandas as pd
import pytest
import yaml
from fars_cases import figure
from fars_damage import IMPUTED, real
from openpyxl import load_workbook
from quick_build import QuickBuild

from roadtally.errors import InputError
from roadtally.outputs.exports.workbook import write_workbook
from roadtally.outputs.report.headlines import headlines

NATION_2001 = "data/fars/national/2001.zip"
NATION_2020 = "data/fars/recent/national/2020.zip"
PUERTO_RICO_2015 = "data/fars/puerto_rico_original/2015/FARS2015PuertoRicoCSV.zip"
VIRGINIA_2021 = "data/fars/recent/virginia_2021.zip"
MILES = "data/vm2/vehicle_miles.csv"
DEATHS = {"population": "fatalities_by_driver_bac", "breakdown": "total", "band": ".08+"}


def stop(build):
    with pytest.raises(InputError) as refusal:
        build.ref("int_alcohol__imputations")
    assert "int_alcohol__covariates" not in build.built
    return str(refusal.value)


def linked(folder, shared, *paths):
    for path in paths:
        (folder / (shared / path).name).symlink_to(shared / path)
    return folder


def test_2001_with_only_the_killed_stops(shared, tmp_path):
    files = real(shared / NATION_2001).but(miper=None).people("INJ_SEV == 4")
    assert "24,925 of the 57,918 vehicles" in stop(files.build(tmp_path))


def test_2001_with_only_the_tested_stops(shared, tmp_path):
    files = real(shared / NATION_2001).but(miper=None).people("ALC_RES <= 94", recount=True)
    assert "have nobody in the person table" in stop(files.build(tmp_path))


def test_hundredths_in_2015_stop(shared, tmp_path):
    files = real(shared / PUERTO_RICO_2015).but(miper=None)
    files = files.changed("person", "ALC_RES", lambda result: result // 10, "ALC_RES <= 940")
    assert "results are under .10" in stop(files.build(tmp_path))


def test_hundredths_in_2015_stop_with_the_old_codes_for_unknown_too(shared, tmp_path):
    files = real(shared / PUERTO_RICO_2015).but(miper=None)
    files = files.changed("person", "ALC_RES", lambda one: (one // 10).where(one <= 940, one - 900))
    assert "results are under .10" in stop(files.build(tmp_path))


def test_thousandths_before_2015_stop(shared, tmp_path):
    files = real(shared / PUERTO_RICO_2015).but(miper=None).changed("accident", "YEAR", 2014)
    assert "too large for their year's unit" in stop(files.build(tmp_path))


def test_2001s_miper_cut_to_58000_rows_stops(shared, tmp_path):
    files = real(shared / NATION_2001)
    message = stop(files.but(miper=files["miper"][:58_000]).build(tmp_path))
    assert "have no row in miper" in message
    assert "VA 2001" in message


def test_a_miper_sorted_apart_from_its_keys_stops(shared, tmp_path):
    files = real(shared / PUERTO_RICO_2015)
    miper = files["miper"].copy()
    miper[IMPUTED] = miper[IMPUTED].sort_values(IMPUTED).to_numpy()
    assert "contradict their test" in stop(files.but(miper=miper).build(tmp_path))


def test_half_a_year_is_a_warning_and_has_no_rate_or_change(shared, tmp_path):
    real(shared / PUERTO_RICO_2015).crashes("MONTH <= 6").write(tmp_path / "2015")
    linked(tmp_path, shared, "data/fars/puerto_rico_original/2013")
    (tmp_path / "miles.csv").write_text("state,year,vehicle_miles\nPR,2013,18e9\nPR,2015,18e9\n")
    build = QuickBuild(fars_path=tmp_path, vmt_path=tmp_path / "miles.csv")
    assert "part of the year" in figure(build, year=2015, method="published", **DEATHS).warning
    assert set(build.table("from marts.risk_rates").year) == {2013}
    assert build.table("from marts.alcohol_changes").empty


@pytest.mark.parametrize("unit", [1e3, 1e9, 365], ids=["thousands", "billions", "per day"])
def test_miles_in_another_unit_stop(shared, tmp_path, unit):
    miles = pd.DataFrame({"state": ["VA"], "year": 2021, "vehicle_miles": 80e9 / unit})
    message = stop(real(shared / VIRGINIA_2021).but(vehicle_miles=miles).build(tmp_path))
    assert "vehicle_miles_millions" in message


@pytest.fixture(scope="module")
def case(shared):
    folder = shared / "cases/fars_model_year_and_county"
    return QuickBuild(
        fars_path=folder / "fars", **yaml.safe_load((folder / "config.yml").read_text())
    )


def test_an_unknown_model_year_enters_no_regression(case):
    row = figure(case, "alcohol_regressions", term="mod_year")
    assert (row.n, row.estimate) == (588, pytest.approx(-0.0923, abs=5e-5))


def test_a_breakdown_by_county_has_a_row_for_each_states_county(case):
    rows = case.table(
        "select state, county, total from marts.alcohol_estimates"
        " where breakdown = 'county' and method = 'glom' and band = '.08+' order by all"
    )
    assert rows.to_numpy().tolist() == [[s, c, 150] for s in ["AL", "AZ"] for c in ["1", "3"]]


def test_a_kept_identifier_keeps_its_leading_zeros(case):
    assert set(case.table("from marts.alcohol_people").mcarr_i2) == {"001234567", "000000000"}


def test_one_state_beside_the_nations_miper_says_which_state_it_is(shared, tmp_path):
    folder = linked(tmp_path, shared, VIRGINIA_2021, "data/fars/recent/mi_2021.zip")
    build = QuickBuild(fars_path=folder).whole()
    row = figure(build, method="published", **DEATHS)
    assert (row.states, row.total, row["count"]) == ("VA", 973, pytest.approx(280.9))
    assert headlines(build.connection)[0].topic == "Alcohol, Virginia, 2021 (NHTSA's imputations)"
    write_workbook(build.connection, tmp_path / "tables.xlsx")
    for sheet in load_workbook(tmp_path / "tables.xlsx").worksheets[1:]:
        title, _, _, header, *rows = sheet.values
        if "States" in header:
            assert {row[header.index("States")] for row in rows} == {"VA"}
        else:
            assert "Virginia" in str([title, rows]), sheet.title
    ours = figure(build, method="glom", **DEATHS)
    assert "too few surviving drivers were tested: add a national year" in ours.warning
    assert (row.is_reliable, ours.is_reliable) == (True, False)
    assert "surviving" not in row.warning
    assert [note[:20] for note in build.warnings()] == ["A year lacks some of"]


def test_a_sample_of_the_nation_is_a_warning_on_its_figures_and_rates(shared):
    build = QuickBuild(
        fars_path=shared / "data/fars/recent/sample_2022.zip", vmt_path=shared / MILES
    )
    for mart in ["alcohol_estimates", "risk_rates"]:
        assert build.value(
            f"select bool_and(coalesce(warning, '') like '%missing%') from marts.{mart}"
        )


@pytest.mark.slow
def test_the_nation_and_then_one_state_have_no_change_but_the_states(shared, tmp_path):
    folder = linked(tmp_path, shared, NATION_2020, VIRGINIA_2021)
    build = QuickBuild(fars_path=folder, imputations=2)
    assert set(build.table("from marts.alcohol_changes").states) == {"VA"}


def test_the_newest_year_without_miper_is_a_warning(shared, tmp_path):
    real(shared / PUERTO_RICO_2015).but(miper=None).write(tmp_path / "2015")
    build = QuickBuild(fars_path=linked(tmp_path, shared, "data/fars/puerto_rico_original/2013"))
    deaths, *_ = headlines(build.whole().connection)
    assert deaths.topic.endswith("2015 (Roadtally's estimate of NHTSA's imputations)")
    assert deaths.warning == "2015 is Roadtally's estimate of NHTSA's figure"
    assert any("not supplied for 2015" in note for note in build.warnings())
    assert (
        figure(build, "alcohol_changes", is_preferred=True, measure="count", **DEATHS).method
        == "emulated"
    )


@pytest.mark.slow
def test_one_county_is_a_warning(shared, tmp_path):
    files = real(shared / NATION_2020).crashes("STATE == 32 and COUNTY == 3")
    assert (
        "crashes seem to be missing"
        in figure(files.build(tmp_path), method="published", **DEATHS).warning
    )
