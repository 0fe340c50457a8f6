"""Who is imputed, as at NHTSA; and that a FARS code is never taken for a number."""

import numpy as np
import pandas as pd
import pytest
from fars_cases import KILLED, crash, figure, person, write_year
from fars_damage import OHIO, TEXAS, made_up
from quick_build import QuickBuild
from scipy.special import expit
from support import ROOT

from roadtally.errors import InputError

UNTESTED = {"ALC_RES": 996, "DRINKING": 1}
DRUNK = {"ALC_RES": 200, "DRINKING": 1, "bacs": [20] * 10}
ON_FOOT = {"VEH_NO": 0, "PER_TYP": 5}
PASSENGER = {"PER_TYP": 2, "bacs": None}


@pytest.fixture(scope="module")
def worked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("worked")
    crashes = [
        crash(10001, person(**KILLED, **DRUNK), vehicles=[{"PREV_ACC": 98, "PREV_SPD": 1}]),
        crash(
            10002,
            person(),
            person(**KILLED, **UNTESTED, **ON_FOOT, AGE=1),
            vehicles=[{"PREV_ACC": 98}],
        ),
        crash(10003, person(**KILLED, **UNTESTED, AGE=11)),
        # A driver left the scene, and so did another.
        crash(10004, person(**PASSENGER, ALC_RES=300), person(**KILLED, **ON_FOOT)),
        crash(
            10005, person(**KILLED), person(**PASSENGER, VEH_NO=2, ALC_RES=300), vehicles=[{}, {}]
        ),
        crash(10006, person(), person(**KILLED, VEH_NO=0, PER_TYP=4, ALC_RES=300, bacs=None)),
        crash(10007, person(**KILLED, VEH_NO=2, PER_TYP=3, bacs=None)),
    ]
    write_year(folder, 2020, crashes, with_miper=True)
    return QuickBuild(fars_path=folder, sensitivity_odds=[1, 1000])


@pytest.mark.parametrize("method", ["published", "glom", "discriminant"])
def test_deaths_without_a_driver_are_in_the_total_and_in_no_band(worked, method):
    group = {"method": method, "population": "fatalities_by_driver_bac", "breakdown": "total"}
    rows = [figure(worked, **group, band=band) for band in [".00", ".01+"]]
    assert [(row["count"], row.total) for row in rows] == [(4, 7), (1, 7)]


def test_no_passenger_is_imputed_beside_a_driver_or_pedestrian_nor_anyone_in_a_buggy(worked):
    people = worked.table("select st_case, role from marts.alcohol_people where st_case >= 10004")
    assert people.to_numpy().tolist() == [
        [10004, "nonoccupant"],
        [10005, "driver"],
        [10006, "driver"],
    ]
    assert worked.row("from marts.input_notes where contains(note, 'PER_TYP 4')").row_count == 1


def test_untested_children_are_zero_by_every_method_and_at_any_odds(worked):
    assert not np.stack(worked.table("from marts.alcohol_people where age < 12").bacs).any()
    for population in ["drivers", "fatalities"]:
        row = figure(
            worked, "alcohol_methods", population=population, breakdown="total", band=".01+"
        )
        shifted = figure(
            worked, "alcohol_sensitivity", population=population, band=".01+", odds_factor=1000
        )
        shares = {row.glom_share, row.discriminant_share, shifted.share, shifted.all_drank_share}
        assert shares == {1 / shifted.total}
    assert worked.row("from marts.input_notes where contains(note, 'under 12')").row_count == 2


def test_a_record_that_keeps_no_crashes_leaves_the_other_counts_known(worked):
    drivers = worked.table(
        "select prior_record, prior_incidents from intermediate.int_alcohol__covariates"
        " where role = 'driver' and st_case <= 10002 order by st_case"
    )
    assert drivers.to_numpy().tolist() == [["speeding", "1"], ["none", "0"]]


def test_the_seed_has_every_code_of_2014_to_2023_once(shared):
    listed = pd.read_csv(shared / "reference/fars/codes_2014_2023.csv.gz")
    seed = pd.read_csv(ROOT / "seeds/fars/fars_codes.csv")
    found = listed.reset_index().merge(seed, on="variable")
    found = found.query("first_year <= year <= last_year and first_code <= code <= last_code")
    assert sorted(found["index"]) == list(listed.index)
    is_gap = found.label.str.fullmatch("(Reported as )?Unknown|Not Reported")
    assert set(found[is_gap & (found.variable != "tow_veh")].meaning) == {"unknown", "not_reported"}


def coded_files():
    """Two states. One vehicle in ten has codes, and MYSTERY is no column of FARS."""
    files = made_up().crashes(f"STATE in [{OHIO}, {TEXAS}]").but(miper=None, vehicle_miles=None)
    vehicle = files["vehicle"]
    speeds, is_coded = 20 + vehicle.ST_CASE % 80, vehicle.ST_CASE % 10 == 0
    vehicle = vehicle.assign(
        TRAV_SP=speeds.mask(is_coded, 998),
        VSPD_LIM=(speeds // 2).mask(is_coded, 99),
        MYSTERY=speeds.mask(is_coded, 999),
        PREV_SPD=(vehicle.ST_CASE % 3).mask(is_coded, 99),
        L_STATUS=(6 * (vehicle.ST_CASE % 3 > 0)).mask(is_coded, 9),
        MOD_YEAR=vehicle.MOD_YEAR.mask(is_coded, 9999),
    )
    accident = files["accident"]
    is_coded = accident.ST_CASE % 10 == 0
    accident = accident.assign(
        HOUR=(accident.HOUR % 24).mask(is_coded, 99), MONTH=accident.MONTH.mask(is_coded, 99)
    )
    return files.but(vehicle=vehicle, accident=accident)


NUMBERS = ["trav_sp", "vspd_lim", "prev_spd", "mod_year", "hour", "month"]
TERMS = {name: name for name in NUMBERS} | {
    "ordered": "mod_year >= 2015",
    "equal": "prev_spd = 0",
    "mystery": "mystery >= 50",
    "listed_code": "l_status = 6",
}


@pytest.fixture(scope="module")
def coded(tmp_path_factory):
    terms = TERMS | {
        "levels": "l_status",
        "unlisted_levels": "mystery",
        "unknown_code": "l_status = 9",
        "counties": "category(county)",
        "word": "restraint = used",
        "unknown_word": "restraint = unknown",
        "record": "prior_record = dwi",
    }
    regressions = {
        name: {"family": "linear", "formula": f"bac ~ {term}"} for name, term in terms.items()
    }
    regressions["ohio"] = {"family": "linear", "formula": "bac ~ sex", "where": {"state": "OH"}}
    return coded_files().build(
        tmp_path_factory.mktemp("coded"),
        fars_columns=[*NUMBERS, "county", "mystery", "l_status"],
        alcohol_breakdowns={"crashes": ["county", "county+state"]},
        regressions={
            name: one | {"where": {"role": "driver"} | one.get("where", {})}
            for name, one in regressions.items()
        },
        imputations=2,
    )


@pytest.mark.parametrize("model", TERMS)
def test_a_code_for_unknown_enters_no_regression_as_a_number(coded, model):
    drivers = coded.table("from marts.alcohol_people where role = 'driver' and st_case % 10 != 0")
    values = drivers.eval(TERMS[model].replace(" = ", " == ")).astype(float)
    slope, _ = np.polyfit(values, np.stack(drivers.bacs).mean(axis=1), 1)
    row = figure(coded, "alcohol_regressions", model=model, term=TERMS[model])
    assert (row.n, row.estimate) == (len(drivers), pytest.approx(slope))
    assert ("look like codes" in row.warning) == (model == "mystery")


@pytest.mark.parametrize("column", NUMBERS)
def test_a_code_in_a_column_of_numbers_is_null_and_counted(coded, column):
    for mart in ["people", "deaths", *["crashes"] * (column in ("hour", "month"))]:
        rows = f"marts.alcohol_{mart}" + " where person_type = 'driver'" * (mart != "crashes")
        assert coded.value(f"select bool_and(({column} is null) = (st_case % 10 = 0)) from {rows}")
    note = coded.row(
        "from marts.input_notes where column_name = ? and input != 'regressions'", column
    )
    assert note.row_count == (coded_files()[note.input].ST_CASE % 10 == 0).sum()


def test_a_column_of_codes_is_a_category(coded):
    terms = coded.table("select model, list(term) from marts.alcohol_regressions group by model")
    terms = {model: set(names) for model, names in terms.to_numpy()}
    assert terms["levels"] == {"intercept", "l_status=6", "l_status=9"}
    assert {"mystery=22", "mystery=999"} <= terms["unlisted_levels"]


@pytest.mark.parametrize(
    ("model", "is_known"),
    [
        ("word", "restraint != 'unknown'"),
        ("record", "prior_record != ['unknown']"),
        ("unknown_word", "true"),
        ("unknown_code", "true"),
    ],
)
def test_unknown_is_neither_yes_nor_no_unless_it_is_asked_for(coded, model, is_known):
    drivers = coded.value(
        f"select count(*) from marts.alcohol_people where role = 'driver' and {is_known}"
    )
    assert figure(coded, "alcohol_regressions", model=model, term="intercept").n == drivers


def test_puerto_rico_2015s_codes(shared):
    drivers = {"family": "logistic", "where": {"role": "driver"}}
    build = QuickBuild(
        fars_path=shared / "data/fars/puerto_rico_original/2015/FARS2015PuertoRicoCSV.zip",
        regressions={
            "belts": drivers | {"formula": "restraint = used ~ (bac >= 8)"},
            "speed": drivers | {"formula": "bac >= 8 ~ speedrel", "family": "linear"},
        },
    )
    mean = build.value("select avg(mod_year) from marts.alcohol_people where role = 'driver'")
    assert round(mean, 1) == 2003.2
    fits = build.table("from marts.alcohol_regressions where is_preferred").set_index(
        ["model", "term"]
    )
    assert round(expit(fits.estimate["belts", "intercept"]), 3) == 0.752
    assert set(fits.loc["speed"].index) == {"intercept", "speedrel=4"}


def test_a_regression_on_counties_names_is_checked_and_fitted_after_the_imputation(tmp_path):
    def fitted(name):
        model = {"family": "linear", "formula": "bac ~ sex", "where": {"county_name": name}}
        build = coded_files().build(tmp_path, regressions={"county": model}, imputations=2)
        return figure(build, "alcohol_regressions", term="intercept").n

    build = coded_files().build(tmp_path, imputations=2)
    name, people = build.row(
        "select county_name, count(*) from marts.alcohol_people group by 1 order by 2 desc limit 1"
    )
    assert fitted(name) == people
    with pytest.raises(InputError, match='Nobody has the county_name "Nowhere"'):
        fitted("Nowhere")


def test_the_imputation_does_not_wait_for_counties_names(tmp_path):
    build = coded_files().build(tmp_path, imputations=2)
    build.ref("int_alcohol__imputations")
    assert "stg_fars__counties" not in build.built


def test_two_states_counties_are_never_one(coded):
    terms = set(coded.table("from marts.alcohol_regressions where model = 'counties'").term)
    assert {"county=OH 3", "county=TX 3"} <= terms
    expected = coded_files()["accident"].query("COUNTY == 3").STATE.value_counts()
    for breakdown in ["county", "county+state"]:
        group = {"method": "glom", "breakdown": breakdown, "county": "3", "band": ".08+"}
        totals = [figure(coded, **group, state=state).total for state in ["OH", "TX"]]
        assert totals == [expected[OHIO], expected[TEXAS]]


def test_a_regression_of_one_state_says_so(coded):
    states = coded.table("select distinct model, states from marts.alcohol_regressions")
    states = states.set_index("model").states
    assert (states["ohio"], states["hour"]) == ("OH", "OH, TX")


def test_bad_regressions_stop_together_before_the_imputation(tmp_path):
    models = {
        "column": ("bac ~ agee", {}, 'Did you mean "age"?'),
        "formula": ("bac ~ log(age)", {}, "is not understood"),
        "word": ("bac ~ age", {"role": ["driver", "Nonocupant"]}, 'Did you mean "nonoccupant"?'),
        "number": ("bac ~ age", {"year": [2022, 2032]}, '"2032". Did you mean "2022"?'),
        "test": ("bac ~ (month = 13)", {}, '"13". Did you mean "12"?'),
        "nobody": ("bac ~ age", {"role": "driver", "person_type": "pedestrian"}, "nobody meets"),
    }
    regressions = {
        name: {"family": "linear", "formula": formula, "where": where}
        for name, (formula, where, _) in models.items()
    }
    build = coded_files().build(tmp_path, regressions=regressions)
    with pytest.raises(InputError) as refusal:
        build.ref("int_alcohol__imputations")
    assert "int_alcohol__covariates" not in build.built
    _, *problems = str(refusal.value).splitlines()
    for problem, (name, (*_, words)) in zip(problems, models.items(), strict=True):
        assert f'"{name}"' in problem
        assert words in problem
