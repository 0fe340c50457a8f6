"""Diaries of several days, one weight for both levels, and weights that came with the survey."""

import numpy as np
import pandas as pd
import pytest
import yaml
from made_survey import build_survey, in_a_week, made_survey, totals
from support import assert_same_rows

from roadtally.cli.starter import MULTI_DAY_CONFIG
from roadtally.demo.multi_day import make_region, survey_of
from roadtally.errors import InputError
from roadtally.outputs.report.headlines import headlines


@pytest.fixture(scope="module")
def delivered():
    return survey_of(make_region(), 600, seed=1)


@pytest.fixture(scope="module")
def settings():
    given = yaml.safe_load(MULTI_DAY_CONFIG.read_text())
    del given["survey_path"]
    return given | {"replicates": 10}


@pytest.fixture(scope="module")
def week(tmp_path_factory, delivered, settings):
    return build_survey(tmp_path_factory.mktemp("week"), delivered, **settings).whole()


def test_the_example_builds_without_a_warning_and_says_that_trips_are_daily(week):
    assert week.warnings() == []
    assert "trips on an average day" in [one.label for one in headlines(week.connection)]


def test_one_bounded_weight_meets_the_targets_of_both_levels_in_every_replicate(week, delivered):
    people = week.table(
        """
        select people.*, homes.weight as home_weight, homes.weight / homes.design_weight as factor
        from marts.travel_people as people
        join marts.travel_households as homes using (household_id)
        """
    )
    assert (people["weight"] == people["home_weight"]).all()
    assert people["factor"].between(0.25, 4).all()
    children = people.query("stratum == '1' and age < 18")
    target = delivered["controls"].loc[0, "age_0_17"]
    assert children["weight"].sum() == pytest.approx(target)
    assert np.sum(children["replicate_weights"].tolist(), axis=0) == pytest.approx(target)
    assert week.value("select max(abs(household_weight_miss)) from marts.travel_margins") < 1e-8


@pytest.mark.parametrize(("suffix", "weekdays"), [("", range(7)), ("_5day", range(5))])
def test_day_and_trip_weights_equal_a_separate_computation(week, suffix, weekdays):
    keys, weight = ["household_id", "person_id"], f"weight{suffix}"
    people, days = week.table("from marts.travel_people"), week.table("from marts.travel_days")
    days["counts"] = days["is_complete"] & days["travel_date"].dt.day_of_week.isin(weekdays)
    people = people.merge(days.groupby(keys, as_index=False)["counts"].sum(), "left").fillna(
        {"counts": 0}
    )
    cells = [people["stratum"], people["age_group"]]
    kept = people[weight] * (people["counts"] > 0)
    raked = (
        kept * people[weight].groupby(cells).transform("sum") / kept.groupby(cells).transform("sum")
    )
    days = days.merge(people[keys].assign(share=(raked / people["counts"]).fillna(0)))
    expected = days["share"] * days["counts"]
    if not suffix:
        expected = in_a_week(expected, days["travel_date"])
    assert days[weight].to_numpy() == pytest.approx(expected)
    trips = week.table("from marts.travel_trips").merge(days, on=[*keys, "day_id"])
    assert (trips[f"{weight}_x"] == trips[f"{weight}_y"]).all()


def test_the_trip_rate_is_of_complete_days_and_its_interval_from_replicates(week):
    rate = totals(week).loc["trips_per_person_day"]
    direct = week.row(
        "from travel_mean('marts.travel_days', 'trips', replicate_weights := 'replicate_weights')"
    )
    for name in ["estimate", "se", "replicate_se", "moe", "low"]:
        assert rate[name] == pytest.approx(getattr(direct, name))
    assert (rate["interval_method"], rate["moe"]) == ("replicates", 2.262 * rate["replicate_se"])
    assert abs(rate["estimate"] - make_region().truth()["trips_per_person_day"]) < 3 * rate["se"]


def test_vehicles_have_their_households_weights(week):
    by_type = week.table(
        "from marts.travel_estimates where days = 7 and measure = 'household_vehicles'"
        " and breakdown = 'vehicle_type'"
    )
    assert by_type["vehicle_type"].tolist() == ["Electric", "Gasoline"]
    assert by_type["estimate"].sum() == pytest.approx(totals(week).loc["vehicles", "estimate"])


def test_children_without_diaries_are_left_out_of_the_rate(tmp_path, delivered, settings):
    adults = delivered["person"].query("age >= 18")[["hh_id", "person_num"]]
    tables = delivered | {name: delivered[name].merge(adults) for name in ["day", "trip"]}
    built = build_survey(tmp_path, tables, **settings | {"days": [7]})
    assert totals(built).loc["person_trips", "warning"] == "people aged 18 and over only"
    grown = delivered["controls"][["age_18_64", "age_65_plus"]].to_numpy().sum()
    assert built.value("select sum(weight) from marts.travel_days") == pytest.approx(grown)


def test_bounds_that_cannot_hold_name_the_target_and_bounds_that_do(tmp_path):
    tables = made_survey(120)
    is_low = tables["households"]["income"] == "low"
    shares = {"low": 0.6, "middle": 0.2, "high": 0.2}
    targets = pd.DataFrame({"category": list(shares), "target": list(shares.values())})
    tables = {
        "households": tables["households"],
        "targets": targets.assign(level="household", margin="income"),
    }
    needed = 0.6 / is_low.mean()
    with pytest.raises(InputError, match=r'"low" of the household margin "income"') as stop:
        build_survey(tmp_path, tables, days=[7], weight_bounds=[0.1, 1.2]).warnings()
    offered = float(str(stop.value).split("Widen weight_bounds to [0.1, ")[1].split("]")[0])
    assert needed <= offered < 1.025 * needed
    total = pd.DataFrame(
        [
            {"level": "household", "margin": "stratum", "category": name, "target": 100 * count}
            for name, count in tables["households"]["stratum"].value_counts().items()
        ]
    )
    tables["targets"] = pd.concat([tables["targets"], total])
    soft = build_survey(
        tmp_path, tables, days=[7], weight_bounds=[0.1, 1.2], soft_margins=["income"]
    )
    margins = soft.table("from marts.travel_margins").set_index("category")["achieved"]
    assert margins["low"] == pytest.approx(120 * is_low.sum())
    assert margins[list(shares)].sum() == pytest.approx(12_000)
    assert (
        soft.value("select capped from marts.travel_trimming where breakdown = 'total'")
        == is_low.sum()
    )
    assert 'The soft margin "income" misses' in soft.warnings()[0]


def test_sequential_raking_keeps_people_within_bounds_and_shows_the_households_miss(tmp_path):
    tables = made_survey(120)
    tables["targets"].loc[tables["targets"]["category"] == "male", "target"] += 2000
    built = build_survey(tmp_path, tables, days=[7], weight_bounds=[0.9, 1.3])
    men = built.row("from marts.travel_margins where category = 'male'")
    assert (men.drift, men.household_weight_miss) == pytest.approx(
        (0, -2000 / men.target), abs=1e-9
    )
    assert built.value("select max(weight) from marts.travel_people") <= 130


def test_a_table_of_one_day_each_changes_no_weight(tmp_path):
    tables = made_survey(120)
    tables["targets"].loc[tables["targets"]["category"] == "male", "target"] += 2000
    query = "select weight, weight_5day, weight_2day from marts.travel_trips"
    before = build_survey(tmp_path, tables).table(query)
    days = tables["persons"].merge(tables["households"])[
        ["household_id", "person_id", "travel_date"]
    ]
    tables |= {"days": days, "trips": tables["trips"].merge(days)}
    after = build_survey(tmp_path, tables)
    assert_same_rows(after.table(query), before)
    assert after.value("select has_days from intermediate.int_travel__design")


def test_days_known_only_from_trips_need_a_trip_on_each(tmp_path):
    tables = made_survey(120)
    del tables["persons"]["num_trips"]
    tables["trips"] = pd.concat(tables["trips"].assign(day_id=day) for day in [1, 2])
    with pytest.raises(InputError, match="days without a trip are missed"):
        build_survey(tmp_path, tables).warnings()


def test_factors_raise_the_trips_that_they_name(tmp_path):
    tables = made_survey(120)
    del tables["households"]["travel_date"]
    tables["trip_factors"] = pd.DataFrame({"mode": ["Walk"], "sex": "male", "factor": 1.5})
    trips = build_survey(tmp_path, tables).table("from marts.travel_trips")
    is_named = (trips["mode"] == "walk") & (trips["sex"] == "male")
    assert trips["weight"].to_numpy() == pytest.approx(np.where(is_named, 1.5, 1) * 36_500)
    tables["trip_factors"]["mode"] = "wlak"
    with pytest.raises(InputError, match='trip_factors names "wlak"'):
        build_survey(tmp_path, tables).warnings()


@pytest.fixture
def weighted():
    """Two strata of four clusters, whose totals are 1, 2, 3, 4 and 10, 10, 10, 10."""
    homes = pd.DataFrame({"household_id": range(16), "psu": np.arange(16) // 2 % 4, "w": 0.5})
    homes = homes.assign(stratum=np.arange(16) // 8, income=[None, "low"] * 8)
    homes["vehicles"] = np.where(homes["stratum"] == 0, homes["psu"] + 1, 10)
    dropped = np.arange(16)[:, None] // 2 == np.arange(8)
    is_same_stratum = np.arange(16)[:, None] // 8 == np.arange(8) // 4
    factors = np.where(dropped, 0, np.where(is_same_stratum, 4 / 3, 1))
    replicates = pd.DataFrame(0.5 * factors, columns=[f"RW{n}" for n in range(1, 9)])
    return {"households": homes, "reps": replicates.assign(household_id=range(16))[::-1]}


MAPPED = {
    "columns": {"published_weight": "w", "cluster": "psu"},
    "replicates": "RW",
    "replicates_file": "reps.csv",
}


def test_supplied_weights_clusters_and_replicates_need_no_targets(tmp_path, weighted):
    built = build_survey(
        tmp_path, weighted, survey_tables={"households": MAPPED}, replicate_scale=0.75
    ).whole()
    found = totals(built, method="published").loc["vehicles"]
    assert (found["estimate"], found["se"] ** 2, found["replicate_se"] ** 2) == pytest.approx(
        (50, 20 / 3, 20 / 3)
    )
    call = """travel_total(
        'marts.travel_households', 'vehicles', weight := 'published_weight',
        replicate_weights := 'published_replicate_weights', replicate_scale := 0.75
    )"""
    assert built.row(f"select se, replicate_se, clusters from {call}") == pytest.approx(
        (found["se"], found["se"], 8)
    )
    assert built.row("select count(weight), count(income) from marts.travel_households") == (0, 8)
    assert totals(built).empty


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "set replicate_scale"),
        ({"replicate_scale": 0.75, "replicates": 20}, "replicates needs targets"),
    ],
)
def test_a_factor_is_not_guessed_and_weighting_needs_targets(tmp_path, weighted, given, message):
    with pytest.raises(InputError, match=message):
        build_survey(tmp_path, weighted, survey_tables={"households": MAPPED}, **given).warnings()


def test_our_bootstrap_draws_whole_clusters(tmp_path, weighted):
    total = pd.DataFrame(
        [{"level": "household", "margin": "total", "category": "all", "target": 80}]
    )
    tables = {"households": weighted["households"].drop(columns="w"), "targets": total}
    mapped = {"households": {"columns": {"cluster": "psu"}}}
    homes = build_survey(tmp_path, tables, survey_tables=mapped, replicates=5).table(
        "from marts.travel_households"
    )
    assert (
        homes["replicate_weights"].map(tuple).groupby(homes["cluster_no"]).nunique().tolist()
        == [1] * 8
    )


@pytest.mark.parametrize(
    ("damage", "warning"),
    [
        ("late dates", "trips seem to be missing"),
        ("late days", "trips seem to be missing"),
        ("small children", "trips seem to be missing"),
        ("days at home", "there seem to be too many trips"),
        ("reversed flag", "is_complete may be reversed"),
        ("percent factors", "trip factors are far from 1"),
    ],
)
def test_damage_to_diaries_warns_beside_the_rate(tmp_path, delivered, settings, damage, warning):
    days, trips = delivered["day"], delivered["trip"]
    known = trips.merge(days).merge(delivered["person"])
    changed = {
        "late dates": {"trip": trips[(known["travel_date"] < "2025-05-23").to_numpy()]},
        "late days": {"trip": trips.query("day_num <= 5")},
        "small children": {"trip": trips[(known["age"] >= 13).to_numpy()]},
        "days at home": {"day": days.merge(trips.iloc[:, :3].drop_duplicates())},
        "reversed flag": {"day": days.assign(complete=days["complete"] + 1)},
        "percent factors": {"trip_factors": pd.DataFrame({"mode": ["Walk"], "factor": 15})},
    }
    given = settings | {"days": [7], "replicates": 0, "intervals": "taylor"}
    built = build_survey(tmp_path, delivered | changed[damage], **given)
    assert warning in totals(built).loc["trips_per_person_day", "warning"]
