"""The alcohol marts on the cases of fars_cases.py, with 100 imputations and other thresholds."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from fars_cases import (
    WORKED_2020,
    check_function_equals_mart,
    figure,
    pooled_share,
    rubin,
    write_worked,
    write_year,
)
from scipy import stats
from support import ROOT, roadtally

IN_2020 = {"year": 2020, "method": "published"}


@pytest.fixture(scope="module")
def worked(builds):
    states = pd.read_csv(ROOT / "seeds/fars/fars_states.csv")["state"]
    return builds.get(
        "alcohol_worked",
        fars_path=write_worked,
        imputations=100,
        bac_thresholds=[15, 8, 10],
        confidence=0.9,
        vmt_path=lambda folder: (folder / "vehicle_miles.csv").write_text(
            "state,year,vehicle_miles\n" + "".join(f"{state},2020,1e9\n" for state in states)
        ),
    )


def test_a_few_states_never_pass_for_the_nation(worked):
    assert set(worked.table("from marts.risk_rates")["breakdown"]) == {"state"}
    assert "lacks some of the 50 states" in worked.printed
    assert "United States" not in worked.printed


def note(build, words):
    return build.row("from marts.input_notes where contains(note, ?)", words)


def test_people_are_drivers_nonoccupants_and_one_occupant_of_a_crash_with_neither(worked):
    people = worked.table(
        "select concat_ws(' ', st_case, role, vehicle_type, restraint, time_of_day, week_part,"
        " prior_record::varchar, tested_bac) as person from marts.alcohol_people where year = 2020"
    )
    assert list(people.person) == [
        "10001 driver passenger_car not_used night weekend [dwi, suspension] 12",
        "10002 driver light_truck_van used day weekday [none]",
        "10002 driver large_truck used day weekday [none] 7",
        "20001 nonoccupant none unknown night weekend [unknown]",
        "20001 driver light_truck_van used night weekend [none] 0",
        "20002 possible_driver passenger_car used night weekend [none] 9",
        "20003 driver motorcycle used unknown unknown [unknown] 0",
    ]


@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (1990, "motorcycle not_used weekend - -"),
        (2008, "light_truck_van used weekend - -"),
        (2009, "light_truck_van used weekend 99 -"),
        (2014, "light_truck_van used weekend 99 -"),
        (2015, "light_truck_van used weekend 99 9"),
    ],
)
def test_a_code_is_read_by_its_year(worked, year, expected):
    assert expected == worked.value(
        "select concat_ws(' ', vehicle_type, restraint, week_part, ifnull(age::varchar, '-'),"
        " ifnull(tested_bac::varchar, '-')) from marts.alcohol_people"
        " where year = ? and st_case = 10001",
        year,
    )


@pytest.mark.parametrize(
    ("population", "split", "band", "count", "total"),
    [
        ("crashes", {}, ".08+", 2.9, 5),
        ("crashes", {"state": "AK"}, ".10+", 0.4, 3),
        ("fatalities", {}, ".08+", 3.9, 6),
        ("fatalities", {}, ".15+", 0.2, 6),
        ("fatalities", {}, ".01-.14", 4.2, 6),
        ("fatalities_by_driver_bac", {}, ".08+", 2.5, 6),
        ("drivers", {}, ".00", 2.5, 5),
        ("drivers", {}, ".01-.07", 1, 5),
        ("drivers", {"sex": "female"}, ".10+", 0.2, 1),
        ("drivers", {"age_group": "65+"}, ".01+", 1, 1),
        ("killed_drivers", {}, ".08+", 1.5, 3),
        ("killed_drivers", {"prior_record": "dwi"}, ".08+", 1, 1),
        ("killed_drivers", {"prior_record": "suspension"}, ".08+", 1, 1),
        ("killed_drivers", {"time_of_day": "day", "week_part": "weekday"}, ".01+", 0.5, 1),
        ("killed_unbelted_drivers", {}, ".08+", 1, 1),
        ("killed_nonoccupants", {"person_type": "pedestrian"}, ".10+", 0.4, 1),
    ],
)
def test_counts(worked, population, split, band, count, total):
    breakdown = "+".join(split) or "total"
    row = figure(worked, **IN_2020, population=population, breakdown=breakdown, band=band, **split)
    assert (row["count"], row.total, row.share) == pytest.approx((count, total, count / total))


def test_errors_of_a_share(worked):
    # Nine imputations give 3 crashes of 5, and one gives 2: U = .048 and B = .004.
    row = figure(worked, **IN_2020, population="crashes", breakdown="total", band=".08+")
    df = 9 * (1 + 0.048 / 0.0044) ** 2
    assert (row.se**2, row.imputation_se**2, row.df) == pytest.approx((0.0524, 0.0044, df))
    assert row.high == pytest.approx(0.58 + stats.t.ppf(0.95, df) * 0.0524**0.5)
    assert row.imputation_low == pytest.approx(0.58 - stats.t.ppf(0.95, 9) * 0.0044**0.5)
    assert row.monte_carlo_se**2 == pytest.approx(0.0004)
    assert row.count_se**2 == pytest.approx(2.9 + 1.1 * 0.1)
    assert row.untested_share == pytest.approx(0.4)


def test_a_thin_cell_where_nobody_drank_is_flagged_and_has_wilson_limits(worked):
    row = figure(
        worked, **IN_2020, population="drivers", breakdown="state", state="AK", band=".01+"
    )
    wilson = stats.binomtest(0, 2).proportion_ci(0.9, "wilson")
    assert (row.share, row.high, row.wilson_high) == pytest.approx((0, 0, wilson.high))
    assert not row.is_reliable


def test_fatality_roles(worked):
    roles = worked.table(
        "from marts.alcohol_fatality_roles where year = 2020 and method = 'published'"
    ).set_index(["band", "role"])
    assert dict(roles.loc[".01+", "count"]) == pytest.approx(
        {
            "intoxicated_driver": 1.5,
            "nonintoxicated_driver": 0.5,
            "passenger": 2,
            "intoxicated_nonoccupant": 0.4,
            "nonintoxicated_nonoccupant": 0,
        }
    )
    # Each crash's deaths and its intoxicated drivers among them, in each imputation.
    imputations = 4 * [[(2, 1), (1, 0), (1, 0)]] + [[(2, 1), (1, 0)]]
    imputations += 5 * [[(2, 1), (1, 1), (1, 0)]]
    shares, variances = [], []
    for deaths, drivers in (np.transpose(crashes) for crashes in imputations):
        shares.append(drivers.sum() / deaths.sum())
        variances.append(np.sum((drivers - shares[-1] * deaths) ** 2) / deaths.sum() ** 2)
    row, expected = roles.loc[".08+", "intoxicated_driver"], rubin(shares, variances)
    assert (row.share, row.se) == pytest.approx((expected.estimate, expected.se))


def test_a_death_in_a_parked_car_is_a_nonintoxicated_nonoccupants(worked):
    group = {"year": 2021, "method": "published", "band": ".10+"}
    row = figure(worked, "alcohol_fatality_roles", **group, role="nonintoxicated_nonoccupant")
    assert (row["count"], row.total) == (1, 2)


def test_bac_distribution_and_summary(worked):
    drivers = "year = 2020 and method = 'published' and population = 'drivers'"
    values = worked.table(f"from marts.alcohol_bac_distribution where {drivers} and source = 'all'")
    assert dict(zip(values.bac, values["count"], strict=True)) == pytest.approx(
        {0: 2.5, 7: 1, 9: 0.3, 12: 1, 15: 0.2}
    )
    summary = worked.table(f"from marts.alcohol_bac_summary where {drivers}").set_index("statistic")
    drinkers = 5 * [[7, 12]] + 3 * [[7, 9, 12]] + 2 * [[7, 12, 15]]
    mean = rubin([*map(np.mean, drinkers)], [stats.sem(bacs) ** 2 for bacs in drinkers])
    assert summary.se["mean"] == pytest.approx(mean.se)
    assert dict(summary.estimate) == pytest.approx(
        {
            "mean": mean.estimate,
            "median": (5 * 9.5 + 3 * 9 + 2 * 12) / 10,
            "sd": np.mean([np.std(bacs, ddof=1) for bacs in drinkers]),
        }
    )


def change(build, population, measure):
    in_2021 = {"year": 2021, "method": "published", "breakdown": "total", "band": ".08+"}
    return figure(build, "alcohol_changes", **in_2021, population=population, measure=measure)


def test_change_between_years(worked):
    row = change(worked, "crashes", "share")
    variance = 0.0524 + 0.25 * 0.75 / 4
    assert (row.from_value, row.value, row.change) == pytest.approx((0.58, 0.25, -0.33))
    assert (row.se**2, row.df) == pytest.approx((variance, 9 * (variance / 0.0044) ** 2))
    assert pd.isna(row.is_significant)


def test_a_year_with_nobody_has_a_change_in_count_but_none_in_share(worked):
    assert change(worked, "killed_nonoccupants", "count").change == pytest.approx(-0.4)
    row = change(worked, "killed_nonoccupants", "share")
    assert row.from_value == pytest.approx(0.4)
    assert row[["value", "change", "se", "df", "low", "high"]].isna().all()


def test_years_with_a_gap_have_no_average(worked):
    assert worked.value("select count(*) from marts.alcohol_averages") == 0


def test_nhtsas_figure_is_preferred_where_it_was_supplied(worked):
    preferred = worked.table(
        "select distinct year, method from marts.alcohol_estimates where is_preferred"
    )
    assert preferred.year.is_unique
    assert set(preferred.year[preferred.method == "published"]) == {2020, 2021}
    assert set(preferred.method) == {"published", "emulated", "glom"}


def test_a_year_without_police_reports_is_in_no_figure_of_ours(worked):
    assert note(worked, "police's report of drinking").example == "2021 US"
    methods = worked.table("select distinct method from marts.alcohol_estimates where year = 2021")
    assert list(methods.method) == ["published"]
    changes = worked.table(
        "select distinct year, method from marts.alcohol_changes where year in (2021, 2022)"
    )
    assert changes.to_numpy().tolist() == [[2021, "published"]]


def test_unlisted_codes_are_unknown_and_counted(worked):
    row = note(worked, "not in the code list")
    assert (row.column_name, row.row_count, row.example) == ("sex", 2, "7 in 2031")
    assert note(worked, "A state code").row_count == 1
    person = figure(worked, "alcohol_people", year=2031, st_case=990001)
    assert (person.sex, person.state) == ("unknown", "unknown")


def test_a_year_after_the_code_lists_is_read_with_the_latest_and_a_warning(worked):
    assert note(worked, "The year 2031 is later").is_warning
    assert figure(worked, "alcohol_people", year=2031, st_case=10001).tested_bac == 15


def test_a_hundred_imputations_pool_as_ten_do(worked):
    drivers = "select bacs from marts.alcohol_people where year = 2022 and role = 'driver'"
    bacs = np.stack(worked.table(drivers).bacs)
    row = figure(
        worked, year=2022, method="glom", population="drivers", breakdown="total", band=".15+"
    )
    expected = pooled_share(bacs >= 15, confidence=0.9)
    assert bacs.shape[1] == 100
    assert (row.share, row.se, row.df, row.low) == pytest.approx(
        (expected.estimate, expected.se, expected.df, expected.low)
    )
    assert row.monte_carlo_se == pytest.approx(stats.sem((bacs >= 15).mean(axis=0)))
    assert worked.value("select count(*) from marts.alcohol_regressions where year = 2022") == 4
    assert pd.read_csv(worked.out / "nhtsa/2022/miper.csv").columns[-2] == "P100"


@pytest.mark.parametrize("method", ["glom", "published"])
def test_alcohol_share_takes_lists_of_either_length(worked, method):
    check_function_equals_mart(worked, method, "fatalities", "state", 15)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [("bacs, 0.08", "8 for .08"), ("coalesce(published_bacs, bacs[:50]), 8", "one length")],
)
def test_alcohol_share_refuses_what_would_be_wrong(worked, arguments, message):
    with pytest.raises(duckdb.Error, match=message):
        worked.table(f"select alcohol_share({arguments}) from marts.alcohol_people")


def test_the_export_has_nhtsas_layout(worked):
    miper, miacc, midrvacc = (
        pd.read_csv(worked.out / f"nhtsa/2020/{name}.csv").drop(columns="METHOD")
        for name in ["miper", "miacc", "midrvacc"]
    )
    assert list(miper.columns[:5]) == ["ST_CASE", "VEH_NO", "PER_NO", "P1", "P2"]
    assert list(miacc.columns[:3]) == list(midrvacc.columns[:3]) == ["ST_CASE", "A1", "A2"]
    highest = miper.groupby("ST_CASE").max().drop(columns=["VEH_NO", "PER_NO"])
    assert list(miacc.pop("ST_CASE")) == list(highest.index)
    assert miacc.to_numpy().tolist() == highest.to_numpy().tolist()
    assert list(midrvacc.ST_CASE) == [10001, 10002, 20001, 20003]


def test_a_wrong_breakdown_regression_and_vmt_path_are_named_before_the_imputation(tmp_path):
    write_year(tmp_path, 2020, WORKED_2020)
    result = roadtally(
        *["build", "--fars", tmp_path / "2020", "--out", tmp_path / "out"],
        *["--set", "alcohol_breakdowns={crashes: [sex]}"],
        *["--set", "regressions={mine: {family: linear, formula: bac ~ agee}}"],
        *["--set", f"vmt_path={tmp_path / 'nowhere.csv'}"],
    )
    assert result.returncode == 2
    printed = " ".join(result.stderr.split())
    assert 'alcohol_breakdowns.crashes names "sex"' in printed
    assert '"agee" is no column of alcohol_people. Did you mean "age"?' in printed
    assert "nowhere.csv" in printed
    assert "Traceback" not in printed
    assert "Imputing" not in result.stdout
