"""The alcohol functions against a separate computation from MIPER, and calls that must stop."""

import by_imputation
import duckdb
import numpy as np
import pandas as pd
import pytest
from fars_damage import IMPUTED, KEY, OHIO, made_up
from fars_damage import real as real_files
from macro_runner import create_functions

DRIVERS = "from marts.alcohol_people where role = 'driver'"


@pytest.fixture(scope="module")
def nation(tmp_path_factory):
    return made_up().but(vehicle_miles=None).build(tmp_path_factory.mktemp("nation"))


@pytest.fixture(scope="module", params=["made up", pytest.param("2001", marks=pytest.mark.slow)])
def year(request):
    """A build, its drivers with MIPER's columns, and its dead with their drivers' highest."""
    if request.param == "made up":
        build, files = request.getfixturevalue("nation"), made_up()
    else:
        path = request.getfixturevalue("shared") / "data/fars/national/2001.zip"
        build, files = request.getfixturevalue("real"), real_files(path)
    people = files["person"].drop(columns="STATE", errors="ignore")
    drivers = people.query("PER_TYP == 1").merge(files["miper"][KEY + IMPUTED])
    highest = drivers.groupby("ST_CASE")[IMPUTED].max()
    dead = (
        people.query("INJ_SEV == 4").join(highest, on="ST_CASE").fillna(dict.fromkeys(IMPUTED, 0))
    )
    return build, drivers, dead


def assert_same(row, name, wanted):
    found = [getattr(row, name), row.se, row.df]
    assert found == pytest.approx([wanted[key] for key in ["estimate", "se", "df"]], rel=1e-9)
    assert (row.low, row.high) == pytest.approx(by_imputation.limits(wanted), rel=1e-6)


def by_crash(dead):
    crashes = dead.groupby("ST_CASE")
    return crashes[IMPUTED].max(), crashes.size().to_numpy(float)


def test_a_closed_band_and_its_count(year):
    build, drivers, _ = year
    row = build.row(f"select unnest(alcohol_share(preferred_bacs, 5, below := 8)) {DRIVERS}")
    in_band, ones = drivers[IMPUTED].isin([5, 6, 7]).to_numpy(), np.ones(len(drivers))
    assert_same(row, "share", by_imputation.share(in_band, ones))
    count = by_imputation.count(in_band, ones)
    assert (row.count, row.count_se) == pytest.approx((count["estimate"], count["se"]), rel=1e-9)
    assert (row.count_low, row.count_high) == pytest.approx(by_imputation.limits(count), rel=1e-6)


def test_a_share_among_those_in_a_band_leaves_out_a_null_condition(year):
    build, drivers, _ = year
    call = "alcohol_among(preferred_bacs, 8, nullif(sex, 'unknown') = 'male')"
    known = drivers.query("SEX <= 2")
    wanted = by_imputation.among(
        known[IMPUTED].to_numpy() >= 8, known.SEX.to_numpy() == 1, np.ones(len(known))
    )
    assert_same(build.row(f"select unnest({call}) {DRIVERS}"), "share", wanted)


@pytest.mark.parametrize("at_least", [0, 1])
def test_a_mean(year, at_least):
    build, drivers, _ = year
    row = build.row(
        f"select unnest(alcohol_mean(preferred_bacs, at_least := {at_least})) {DRIVERS}"
        " and age between 16 and 20"
    )
    bacs = drivers.query("16 <= AGE <= 20")[IMPUTED].to_numpy()
    assert_same(row, "estimate", by_imputation.mean(bacs, at_least))


def test_a_weighted_difference_and_share_among(year):
    build, _, dead = year
    highest, deaths = by_crash(dead)
    terms = highest.to_numpy() >= 8, np.asarray(highest.index // 10000 == OHIO), deaths
    call = "select unnest({}(preferred_driver_bacs, 8, state = 'OH', weight := fatalities))"
    row = build.row(call.format("alcohol_difference") + " from marts.alcohol_crashes")
    wanted = by_imputation.difference(*terms)
    assert_same(row, "difference", wanted)
    assert row.p_value == pytest.approx(wanted["p_value"], abs=1e-9)
    assert row.share - row.rest_share == pytest.approx(row.difference)
    row = build.row(call.format("alcohol_among") + " from marts.alcohol_crashes")
    assert_same(row, "share", by_imputation.among(*terms))


def test_deaths_have_crashes_as_clusters(year):
    build, _, dead = year
    row = build.row("from alcohol_death_share('(from marts.alcohol_deaths where age <= 24)', 8)")
    highest, deaths = by_crash(dead.query("AGE <= 24"))
    assert_same(row, "share", by_imputation.share(highest.to_numpy() >= 8, deaths))
    assert (row.total, row.preferred_method) == (deaths.sum(), "published")


def test_functions_give_the_marts_own_figures(demo):
    same = "count, count_low, count_high, share, se, is_reliable"
    found = demo.table(
        f"select year, state, {same} from"
        " alcohol_death_share('marts.alcohol_deaths', 8, group_by := ['year', 'state'])"
    )
    wanted = demo.table(
        f"select year, state, {same} from marts.alcohol_estimates where is_preferred"
        " and population = 'fatalities_by_driver_bac' and breakdown = 'state' and band = '.08+'"
        " order by year, state"
    )
    assert set(found.is_reliable) == {True, False}
    assert found.to_numpy().ravel().tolist() == pytest.approx(wanted.to_numpy().ravel().tolist())
    mean = demo.row(f"select unnest(alcohol_mean(preferred_bacs, 1)) {DRIVERS} and year = 2022")
    in_mart = demo.row(
        "from marts.alcohol_bac_summary"
        " where is_preferred and year = 2022 and population = 'drivers' and statistic = 'mean'"
    )
    assert (mean.estimate, mean.se) == pytest.approx((in_mart.estimate, in_mart.se), rel=1e-9)


def test_a_difference_is_as_reliable_as_both_shares(demo):
    found = demo.table(
        "select alcohol_difference(bacs, 8, sex = 'female').is_reliable as own,"
        " alcohol_share(if(sex = 'female', bacs, null), 8).is_reliable"
        " and alcohol_share(if(sex != 'female', bacs, null), 8).is_reliable as both_shares"
        f" {DRIVERS} group by state"
    )
    assert set(found.own) == {True, False}
    assert (found.own == found.both_shares).all()


def test_an_analysts_questions_about_2001(real):
    children = real.row("from alcohol_death_share('(from marts.alcohol_deaths where age < 15)', 8)")
    assert (round(children.count), children.total) == (358, 2212)
    unbelted = "alcohol_among(preferred_bacs, 8, restraint = 'not_used').share"
    answers = [
        real.value(f"select 100 * {unbelted} {DRIVERS} and restraint != 'unknown'"),
        real.value(
            f"select alcohol_mean(preferred_bacs, 1).estimate {DRIVERS} and age between 16 and 20"
        ),
        real.value(
            f"select 100 * alcohol_share(preferred_bacs, 8).share {DRIVERS} and sex = 'male'"
        ),
    ]
    assert np.round(answers, 1).tolist() == [67.2, 13.2, 24.1]
    assert round(real.value("select sum(drivers_08_plus) from marts.alcohol_driver_facts")) == 12233


def test_an_interval_of_no_width_is_not_reliable_and_a_count_of_none_has_a_limit(nation):
    row = nation.row("select unnest(alcohol_share([0, 0], 8)) from range(1000)")
    assert (row.low, row.high, row.is_reliable) == (0, 0, False)
    assert (row.count_low, row.count_high) == pytest.approx((0, 3.83), abs=0.01)
    assert not nation.value("select alcohol_mean([9, 9]).is_reliable from range(1000)")


def test_records_without_a_weight_are_counted_in_the_warning(nation):
    row = nation.row(
        "select unnest(alcohol_share([0, 9], 8, weight := nullif(range % 2, 0))) from range(6)"
    )
    assert (row.total, row.warning) == (3, "3 records with a null weight are left out")


def test_no_rows_and_an_imputation_without_anyone_give_null(nation):
    row = nation.row(f"select unnest(alcohol_share(preferred_bacs, 8)) {DRIVERS} and false")
    assert (row.total, np.isnan(row.share), row.is_reliable) == (0, True, False)
    for call in ["alcohol_among([0, 9], 8, true).share", "alcohol_mean([0, 9], 1).estimate"]:
        assert nation.value(f"select {call} is null from range(5)")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("alcohol_share(preferred_bacs, 0.08)", "threshold from 1 to 94"),
        ("alcohol_share(preferred_bacs, null)", "threshold from 1 to 94"),
        ("alcohol_share(preferred_bacs, 8, below := 8)", "below to be above"),
        ("alcohol_share(preferred_bacs, 8, weight := -1)", "a weight of 0 or more"),
        ("alcohol_share(tested_bac, 8)", "a list of BACs"),
        ("alcohol_share('preferred_bacs', 8)", "without quotes"),
        ("alcohol_share(prior_record, 8)", "a list of BACs"),
        ("alcohol_share([age, 998], 8)", "a list of BACs"),
        ("alcohol_share([tested_bac, 0], 8)", "a list of BACs"),
        ("alcohol_share(preferred_bacs[:2 + st_case % 2], 8)", "lists of one length"),
        ("alcohol_mean([bac / 100 for bac in preferred_bacs])", "whole hundredths"),
        ("alcohol_mean(preferred_bacs, at_least := 0.01)", "at_least from 0 to 94"),
        ("alcohol_among(preferred_bacs, 8, age)", "true or false"),
        ("alcohol_difference(preferred_bacs, 8, 'sex = male')", "true or false"),
    ],
)
def test_a_bad_argument_stops_with_what_is_needed(nation, call, message):
    with pytest.raises(duckdb.Error, match=f"{call.partition('(')[0]} needs .*{message}"):
        nation.table(f"select {call} {DRIVERS}")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("marts.alcohol_crashes", "weight := fatalities"),
        (
            "(select deaths.* from marts.alcohol_deaths as deaths"
            " join marts.alcohol_people using (year, area, st_case))",
            "a person twice",
        ),
    ],
)
def test_deaths_are_counted_from_their_own_rows_once(nation, source, message):
    with pytest.raises(duckdb.Error, match=message):
        nation.table(f"from alcohol_death_share('{source}', 8)")


@pytest.mark.parametrize("imputations", [60, 1000])
def test_long_lists_beside_nhtsas_ten_give_each_functions_figure(imputations):
    rng = np.random.default_rng(1)
    bacs = rng.integers(0, 25, (300, imputations)) * (rng.random((300, imputations)) < 0.5)
    weights, is_male = rng.integers(1, 4, 300).astype(float), rng.random(300) < 0.6
    connection = duckdb.connect()
    names = ["alcohol_share", "alcohol_among", "alcohol_mean", "alcohol_difference"]
    create_functions(connection, "alcohol", names, "none", imputations=imputations)
    people = pd.DataFrame({"bacs": list(bacs), "weight": weights, "is_male": is_male})
    connection.register("people", people)

    def found(call, rows="people"):
        return next(connection.sql(f"select unnest({call}) from {rows}").df().itertuples())

    over = bacs >= 8
    assert_same(
        found("alcohol_share(bacs, 8, weight)"), "share", by_imputation.share(over, weights)
    )
    wanted = by_imputation.among(over, is_male, weights)
    assert_same(found("alcohol_among(bacs, 8, is_male, weight)"), "share", wanted)
    wanted = by_imputation.difference(over, is_male, weights)
    assert_same(found("alcohol_difference(bacs, 8, is_male, weight)"), "difference", wanted)
    assert_same(found("alcohol_mean(bacs, 1)"), "estimate", by_imputation.mean(bacs, 1))
    mixed = found("alcohol_share(if(is_male, bacs, bacs[:10]), 8)")
    assert mixed.count == pytest.approx(
        over[is_male].mean(1).sum() + over[~is_male, :10].mean(1).sum()
    )
    assert found("alcohol_share(bacs, 8)", "people where false").total == 0
