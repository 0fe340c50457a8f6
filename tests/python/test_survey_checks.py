"""Well-formed surveys that would give a plausible wrong number, and their innocent neighbours."""

import numpy as np
import pandas as pd
import pytest
from made_survey import build_survey, made_survey, totals

from roadtally.errors import InputError
from roadtally.outputs.report.headlines import headlines

WALKS = {"level": "trip", "where": {"mode": "walk"}, "per": "record"}


@pytest.fixture
def tables():
    return made_survey()


@pytest.fixture
def build(tmp_path, tables):
    return lambda **settings: build_survey(tmp_path, tables, **settings)


def stops(build, message, **settings):
    with pytest.raises(InputError, match=message):
        build(**settings).warnings()


def notes(built):
    return " ".join(built.table("select note from marts.input_notes")["note"])


def publish(tables, trip_days=365):
    for name, weight in {"households": 100, "persons": 100, "trips": 100 * trip_days}.items():
        tables[name]["published_weight"] = weight


def add_targets(tables, level, margin, targets):
    rows = {"level": level, "margin": margin, "category": list(targets)}
    added = pd.DataFrame(rows | {"target": list(targets.values())})
    tables["targets"] = pd.concat([tables["targets"], added])


def test_published_weights_short_of_the_targets_stop_unless_accepted(tables, build):
    tables["households"]["published_weight"] = 80
    assert "add up to 19,200 households" in build().warnings()[0]
    tables["households"]["published_weight"] = 1
    stops(build, r"add up to 240 households, but the targets to 24,000.*\[survey_totals\]")
    accepted = totals(build(accept=["survey_totals"]), method="published")
    assert accepted.loc["households", "warning"] == "the population's totals disagree"


def test_household_targets_in_thousands_stop(tables, build):
    tables["households"]["design_weight"] *= 1000
    tables["targets"].loc[tables["targets"]["level"] == "person", "target"] *= 1000
    stops(build, "design weights add up to 24,000,000 households, but the targets to 24,000")
    del tables["households"]["design_weight"]
    stops(build, "24,000 households hold 5.,...,000 people")


def test_relative_design_weights_are_no_alarm(tables, build):
    tables["households"]["design_weight"] = 1
    assert build().warnings() == []


def test_daily_trip_weights_stop_unless_annual_days_says_so(tables, build):
    publish(tables, trip_days=1)
    stops(build, "about 1.0 times the day's, but must stand for 365 days.*trip_weights_per")
    daily = build(annual_days={7: 1, 5: 1, 2: 1}).whole()
    assert daily.warnings() == []
    [trips] = [one for one in headlines(daily.connection) if one.label == "trips on an average day"]
    assert trips.value == f"{100 * len(tables['trips']):,}"


def test_holidays_cannot_use_up_the_year(build):
    settings = {"annual_days": {7: 1, 5: 1, 2: 1}, "holidays": ["2025-03-04", "2025-03-05"]}
    stops(build, "annual_days gives the 5-day weights only 1", **settings)


@pytest.mark.parametrize("has_counts", [True, False])
def test_a_cut_table_of_trips_warns_beside_the_trip_figures_alone(tables, build, has_counts):
    tables["trips"] = tables["trips"][:1100]
    if not has_counts:
        del tables["persons"]["num_trips"]
    built = build().whole()
    warned = totals(built).query("warning != ''").index
    assert {"trips_per_person_day", "person_miles"} <= set(warned)
    assert not {"households", "persons", "workers"} & set(warned)
    shown = {one.label: one.warning for one in headlines(built.connection)}
    assert (shown["people"], shown["trips in a year"]) == (None, "trips seem to be missing")


def test_without_weekend_trips_there_is_no_7_day_trip_figure(tables, build):
    homes = tables["households"]
    weekdays = homes.loc[homes["travel_date"].dt.day_of_week < 5, "household_id"]
    whole = totals(build(), days=5)
    tables["trips"] = tables["trips"][tables["trips"]["household_id"].isin(weekdays)]
    built = build()
    assert "no weekend trips" in notes(built)
    assert set(totals(built).index) == {"households", "vehicles", "persons", "workers"}
    pd.testing.assert_frame_equal(totals(built, days=5), whole)


def test_a_survey_of_weekdays_has_no_7_day_trip_figure_and_says_so(tables, build):
    tables["households"]["travel_date"] = "2025-03-04"
    built = build().whole()
    assert set(totals(built).index) == {"households", "vehicles", "persons", "workers"}
    assert {one.label[-10:] for one in headlines(built.connection)} == {"(weekdays)"}
    assert "Tuesday only" in totals(built, 5).loc["person_trips", "warning"]


@pytest.mark.parametrize("column", ["travel_date", "day_num", "depart_time"])
def test_a_few_diaries_of_several_days_stop(tables, build, column):
    trips = tables["trips"].merge(tables["households"][["household_id", "travel_date"]])
    few = trips[trips["household_id"] <= 4]
    later = [few.assign(trip_id=few["trip_id"] + 10 * day, day_num=day) for day in range(1, 7)]
    trips = pd.concat([trips.assign(day_num=0), *later])
    trips["travel_date"] += pd.to_timedelta(trips["day_num"], "D")
    trips["depart_time"] = trips["travel_date"] + pd.Timedelta(hours=8)
    tables["trips"] = trips[[*tables["trips"], column]]
    stops(build, f'"{column}", . people have trips on up to 7 days')


def test_a_trip_after_midnight_is_no_second_day(tables, build):
    trips = tables["trips"].merge(tables["households"][["household_id", "travel_date"]])
    trips["travel_date"] += pd.to_timedelta((trips["trip_id"] == 4).astype(int), "D")
    tables["trips"] = trips.assign(start_time="08:15", time_of_day=trips["trip_id"])
    assert build().warnings() == []


def test_a_negative_count_stops_and_a_large_code_warns(tables, build):
    tables["trips"].loc[0, "miles"] = 9999
    found = totals(build())["warning"]
    assert (found["person_miles"], found["person_trips"]) == ("miles may hold codes", "")
    tables["households"].loc[:9, "vehicles"] = -9
    stops(build, '"vehicles" has -9.*missing_values')


def test_missing_values_apply_to_miles_marts_functions_and_breakdowns(tables, build):
    tables["trips"]["miles"] = np.resize(["5", "-9", "Refused", "5"], len(tables["trips"]))
    tables["trips"].loc[:9, "mode"] = "refused"
    tables["persons"]["commute"] = np.resize([5, 995], len(tables["persons"]))
    tables["persons"]["stops"] = np.resize(["2", "refused"], len(tables["persons"]))
    built = build(missing_values=[-9, 995, "refused", 3, 777], holidays=["2025-12-25"])
    assert totals(built).loc["miles_per_trip", "estimate"] == pytest.approx(5)
    for column, mean in {"commute": 5, "stops": 2}.items():
        call = f"travel_mean('marts.travel_people', '{column}')"
        assert built.value(f"select estimate from {call}") == pytest.approx(mean)
    modes = built.table("from marts.travel_estimates where breakdown = 'mode'")["mode"]
    assert set(modes) == {"bus", "car", "walk", "unknown"}
    assert built.value("select count(month) from marts.travel_households") == 240
    unused = built.table("from marts.input_notes where input = 'settings'")
    assert sorted(unused["example"]) == ["2025-12-25", "777"]
    assert not unused["is_warning"].any()


def test_an_undeclared_code_in_any_column_of_numbers_is_named(tables, build):
    tables["persons"].loc[:20, "age"] = -9
    tables["households"]["balance"] = np.arange(240) - 20
    built = build()
    [warning] = built.warnings()
    assert "count as numbers in queries of age." in warning
    query = "select warning from travel_mean('marts.travel_people', ?)"
    assert [built.value(query, value) for value in ["age", "1"]] == ["age may hold codes", None]


@pytest.mark.parametrize(
    ("yes", "no"), [(1, 2), (1, 0), ("Y", "N"), ("TRUE", "false"), ("01", "02")]
)
def test_flags_take_the_known_spellings(tables, build, yes, no):
    is_worker = tables["persons"]["is_worker"] == "yes"
    tables["persons"]["is_worker"] = np.where(is_worker, yes, no)
    own = {"employed": {"level": "person", "where": {"is_worker": True}}}
    found = totals(build(travel_measures=own))["estimate"]
    assert found[["workers", "employed"]].tolist() == pytest.approx([100 * is_worker.sum()] * 2)


@pytest.mark.parametrize("values", [["yes", "no", "Yes, part time"], [0, 1, 2], [1, 2, -9]])
def test_flags_take_nothing_else(tables, build, values):
    tables["persons"]["is_worker"] = np.resize(values, len(tables["persons"]))
    stops(build, f'"is_worker" must say yes or no, but has .*"{values[-1]}"')


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"travel_measures": {"w": WALKS | {"where": {"mode": "walking"}}}}, 'mean "walk"'),
        ({"travel_measures": {"w": WALKS | {"where": {"mode": ["car", "buss"]}}}}, 'mean "bus"'),
        ({"travel_measures": {"w": WALKS | {"where": {"miles": "<1"}}}}, "not ranges"),
        ({"merge_categories": {"income": {"rest": ["low", "midle"]}}}, 'mean "middle"'),
        (
            {"public_keys": ["income"], "public_coarsen": {"income": {"rest": ["low", "hihg"]}}},
            'public_coarsen names "hihg".*mean "high"',
        ),
    ],
)
def test_a_value_that_a_setting_names_must_occur(build, settings, message):
    stops(build, message, **settings)


def test_an_accepted_absent_value_warns_beside_its_measure_alone(build):
    measures = {"ferries": WALKS | {"where": {"mode": "ferry"}}, "walks": WALKS}
    found = totals(build(travel_measures=measures, accept=["absent_values"]))
    assert found.query("warning != ''")["warning"].to_dict() == {
        "ferries": "no record has mode = ferry"
    }


@pytest.mark.parametrize("shown_by", ["age", "age_group"])
def test_the_hot_deck_answers_no_question_that_was_not_asked(tables, build, shown_by):
    people = tables["persons"]
    people["school"] = np.where(people["age"] < 18, None, np.resize(["a", "b"], len(people)))
    del people[({"age", "age_group"} - {shown_by}).pop()]
    add_targets(tables, "person", "school", {"a": 0.3, "b": 0.7})
    stops(build, f'"school" is blank for the .* persons whose {shown_by} is .*unasked_questions')


@pytest.mark.parametrize(("blanks", "warning"), [(24, ""), (208, "much of income is imputed")])
def test_filling_much_of_a_column_warns(tables, build, blanks, warning):
    tables["households"].loc[: blanks - 1, "income"] = None
    assert totals(build()).loc["vehicles", "warning"] == warning


def test_published_weights_go_with_the_answers_as_given(tables, build):
    publish(tables)
    homes = tables["households"]
    homes.loc[:23, "income"] = "refused"
    low = {"low": {"level": "household", "where": {"income": "low"}, "per": "record"}}
    built = build(missing_values=["refused"], travel_breakdowns=["income"], travel_measures=low)
    by_income = built.table(
        "from marts.travel_estimates where measure = 'households' and breakdown = 'income'"
        " and days = 7"
    ).set_index(["method", "income"])["estimate"]
    given = 100 * homes["income"].replace("refused", "unknown").value_counts()
    assert by_income["published"].to_dict() == given.to_dict()
    assert "unknown" not in by_income["computed"]
    share = totals(built, method="published").loc["low", "estimate"]
    assert share == pytest.approx(given["low"] / 21_600)
    assert built.value("select count(income_as_given) from marts.travel_households") == 216


def test_a_category_named_as_a_blank_is_named_in_the_error(tables, build):
    add_targets(tables, "person", "age_group", {"adult": 0.8, "N/A": 0.2})
    stops(build, '"N/A" is read as blank.*give it another name')


@pytest.mark.parametrize("name", ["weight", "WTHHFIN", "hh_weight", "final_wgt"])
def test_a_column_that_looks_like_weights_warns(tables, build, name):
    tables["households"] = tables["households"].rename(columns={"design_weight": name})
    tables["persons"]["body_weight"] = 150
    [warning] = build().warnings()
    assert f'"{name.lower()}" looks like weights' in warning
    assert "published_weight" in warning


def skewed(tables, weights):
    """Households alone, of one stratum, whose heavy ones own the vehicles."""
    homes = tables["households"][:100].assign(stratum="all", design_weight=weights)
    homes["vehicles"] = np.where(weights > 500, 2, 0)
    sums = homes.groupby("income")["design_weight"].sum()
    tables.clear()
    tables.update(households=homes, targets=pd.DataFrame())
    add_targets(tables, "household", "income", sums.to_dict())
    return 2 * weights[weights > 500].sum()


@pytest.mark.parametrize("spread", [0, 0.1])
def test_trimming_keeps_the_design(tables, build, spread):
    weights = np.where(np.arange(100) < 80, 100, 1000) * (1 + spread * np.sin(np.arange(100)))
    vehicles = skewed(tables, weights)
    assert totals(build(replicates=5)).loc["vehicles", "estimate"] == pytest.approx(vehicles)


def test_trimming_that_moves_a_figure_beyond_its_error_warns(tables, build):
    skewed(tables, np.where(np.arange(100) < 97, 100.0 + np.arange(100), 3000))
    found = totals(build())["warning"]
    assert found.to_dict() == {
        "households": "",
        "vehicles": "trimming moved it by more than its error",
    }


def test_only_the_stratum_that_needs_it_gets_a_looser_cap(tables, build):
    homes = tables["households"]
    homes["design_weight"] = 100 + np.arange(240) % 10
    homes.loc[homes.index[homes["stratum"] == "east"][0], "design_weight"] = 150
    homes["kind"] = np.where(homes.index == homes.index[homes["stratum"] == "west"][0], "a", "b")
    add_targets(tables, "household", "kind", {"a": 400, "b": 23_600})
    built = build(days=[7])
    strata = built.table("from marts.travel_trimming where breakdown = 'stratum'")
    strata = strata.set_index("category")
    assert (strata["cap_factor"] > 1).to_dict() == {"east": False, "north": False, "west": True}
    assert strata["over_cap"].to_dict() == {"east": 1, "north": 0, "west": 1}
    assert 'in stratum "west", since' in notes(built)


@pytest.mark.parametrize("shares", [[0.33, 0.33, 0.33], [33, 33, 33], [0.337, 0.337, 0.336]])
def test_rounded_shares_are_scaled(tables, build, shares):
    tables["targets"] = tables["targets"].query("margin != 'income'")
    add_targets(
        tables, "household", "income", dict(zip(["low", "middle", "high"], shares, strict=True))
    )
    raked = build().table("from marts.travel_margins where margin = 'income' and days = 7")
    assert raked["achieved"].tolist() == pytest.approx([8000] * 3, rel=0.003)


def test_subtotals_that_were_rounded_apart_are_reconciled_but_no_others(tables, build):
    counts = 100 * tables["households"].groupby(["stratum", "income"]).size()
    add_targets(tables, "household", "stratum+income", {"+".join(k): n for k, n in counts.items()})
    is_moved = tables["targets"]["category"].to_numpy() == "east+low"
    tables["targets"]["target"] += is_moved
    built = build()
    assert "their targets were moved to agree" in notes(built)
    assert built.value("select max(abs(raked / target - 1)) from marts.travel_margins") < 1e-9
    tables["targets"]["target"] += 90 * is_moved
    stops(build, "these are the same respondents")
