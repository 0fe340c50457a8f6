"""Diaries' days, and who keeps one: the known pitfalls, and cases worked by hand."""

import numpy as np
import pandas as pd
import pytest
import yaml
from made_survey import build_survey, made_survey, totals
from quick_build import QuickBuild

from roadtally.errors import InputError

RATE = "from travel_rate('marts.travel_trips', '1'{})"
LINKED = {"columns": {"trip_id": "linked_trip_id", "leg_id": "trip_id"}}


@pytest.fixture
def case(shared):
    def build(name, trips=None, **settings):
        given = yaml.safe_load((shared / "cases" / name / "config.yml").read_text())
        for key, value in (trips or {}).items():
            table = given["survey_tables"]["trips"]
            table[key] = table[key] | value if key in table else value
        return QuickBuild(**given | settings | {"survey_path": shared / "cases" / name / "survey"})

    return build


def rate(build, more=""):
    return build.row(RATE.format(more))


def test_unlinked_legs_stop_until_they_are_linked_or_accepted(case):
    with pytest.raises(InputError, match="480 rows are legs"):
        case("unlinked_legs").warnings()
    accepted = rate(case("unlinked_legs", accept=["unlinked_legs"]))
    assert accepted.estimate == pytest.approx(3.47, abs=0.005)
    assert "legs of a trip count as trips" in accepted.warning


@pytest.mark.parametrize("how", [{"trips": LINKED}, {"link_purposes": ["change mode"]}])
def test_linked_legs_give_weekday_figures(case, how):
    build = case("unlinked_legs", **how)
    for more in ["", ", weight := 'preferred_weight_5day'"]:
        assert rate(build, more).estimate == pytest.approx(2.22, abs=0.005)
    shares = build.table("from travel_shares('marts.travel_trips', 'mode')").set_index("category")
    assert shares.estimate.to_dict() == pytest.approx({"bus": 0.28, "car": 0.72}, abs=0.005)
    rows = build.table("from marts.travel_estimates where measure = 'person_trips'")
    assert set(rows.days) == {5}
    assert rows.warning.str.contains("Tuesday, Wednesday, Thursday only").all()
    daily = totals(build, 5, "published").estimate["person_trips"]
    yearly = build.value("select sum(person_trips) from marts.travel_trip_facts")
    assert yearly == pytest.approx(260 * daily)


@pytest.mark.parametrize(
    ("name", "more", "right"),
    [
        ("mixed_diary_lengths", "", 2.829),
        ("one_day_weekends", "", 2.694),
        ("case_and_person_dates", "", 2.647),
        ("trips_after_midnight", ", weight := 'weight_5day'", 1.77),
    ],
)
def test_a_case_gives_its_rate(case, name, more, right):
    build = case(name)
    assert rate(build, more).estimate == pytest.approx(right, abs=5e-4)
    assert not [note for note in build.warnings() if "Weekends" in note]


def test_nobody_stands_in_for_toddlers(case):
    row = totals(case("children_without_diaries")).loc["vehicle_trips"]
    assert (row.estimate, row.warning) == (pytest.approx(38_400), "people aged 5 and over only")


def test_places_stop_and_their_trips_take_the_persons_weight(case):
    with pytest.raises(InputError, match="rows seem to be places"):
        case("trips_without_weights").warnings()
    trips = case("trips_without_weights", {"where": "placeno > 1"}).table(
        "select trips.preferred_weight / people.preferred_weight as days"
        " from marts.travel_trips as trips"
        " join marts.travel_people as people using (household_id, person_id)"
    )
    assert list(trips.days) == pytest.approx([365] * 96)


def lopsided():
    """One household in twelve has a weekend diary."""
    tables = made_survey()
    days = np.where(np.arange(240) % 12, np.arange(240) % 5, 5)
    tables["households"]["travel_date"] = pd.Timestamp("2025-03-03") + pd.to_timedelta(days, "D")
    return tables


@pytest.mark.parametrize("level", ["households", "persons"])
def test_weekdays_are_five_sevenths_of_every_replicate(tmp_path, level):
    tables = lopsided()
    if level == "persons":
        dates = tables["households"].pop("travel_date").set_axis(range(1, 241))
        tables["persons"]["travel_date"] = tables["persons"].household_id.map(dates)
    build = build_survey(tmp_path, tables, replicates=5, intervals="replicates", days=[7])
    days = build.table("from marts.travel_days")
    weights = np.column_stack([days.weight, np.stack(days.replicate_weights)])
    people = 100 * len(tables["persons"])
    assert weights.sum(axis=0) == pytest.approx(people)
    assert weights[days.weekday == "saturday"].sum(axis=0) == pytest.approx(people * 2 / 7)
    assert list(build.table("from marts.travel_people").weight) == pytest.approx([100] * len(days))
    row, called = totals(build).loc["trips_per_person_day"], rate(build)
    assert (row.estimate, row.moe) == pytest.approx((called.estimate, called.moe))


def test_a_few_weekend_diaries_give_weekday_figures_by_default(tmp_path):
    tables = lopsided()
    tables["households"].loc[24:, "travel_date"] = pd.Timestamp("2025-03-04")
    build = build_survey(tmp_path, tables)
    assert "person_trips" not in totals(build).index
    weekdays = totals(build, 5)
    assert rate(build).estimate == pytest.approx(weekdays.estimate["trips_per_person_day"])
    total = build.row("from travel_total('marts.travel_trips', '1')")
    assert total.estimate == pytest.approx(weekdays.estimate["person_trips"])
    assert "weekdays only" in total.warning


def test_dates_on_trips_alone_keep_those_who_stayed_at_home(tmp_path):
    tables = made_survey()
    dates = tables["households"].pop("travel_date").set_axis(range(1, 241))
    tables["trips"]["travel_date"] = tables["trips"].household_id.map(dates)
    build = build_survey(tmp_path, tables)
    plain = len(tables["trips"]) / len(tables["persons"])
    assert rate(build).estimate == pytest.approx(plain, rel=0.01)
    assert set(build.table("from marts.travel_estimates").days) == {7}
    assert build.value("select count(travel_date) from marts.travel_days") > 500


def test_a_persons_date_is_read_under_a_header_in_words(tmp_path):
    tables = made_survey()
    del tables["households"]["travel_date"]
    tables["persons"]["Travel Date"] = "2025-03-04"
    assert rate(build_survey(tmp_path, tables)).warning.endswith("weekdays only")


def test_diarists_stand_for_the_rest_where_trips_came_without_weights(tmp_path):
    tables = made_survey()
    del tables["targets"], tables["households"]["travel_date"]
    people = tables["persons"].assign(is_complete=lambda rows: rows.household_id % 5 > 0)
    tables |= {"persons": people.assign(published_weight=100)}
    tables["households"]["published_weight"] = 100
    found = totals(build_survey(tmp_path, tables), method="published").estimate
    sizes = people.groupby("household_id").person_id.transform("size").clip(upper=4)
    daily = sizes.map(people[people.is_complete].groupby(sizes).num_trips.mean())
    assert found["person_trips"] == pytest.approx(365 * 100 * daily.sum())


def test_those_who_live_alone_do_not_stand_in_for_large_households(tmp_path):
    homes = pd.DataFrame({"household_id": range(200), "hhsize": [1, 3] * 100})
    people = homes.loc[homes.index.repeat(homes.hhsize), ["household_id"]]
    people["person_id"] = people.groupby("household_id").cumcount()
    people["is_complete"] = people.person_id < 2
    trips = people.loc[people.is_complete, ["household_id", "person_id"]].assign(trip_id=1)
    total = {"level": ["household"], "margin": "total", "category": "all", "target": 2000}
    tables = {"households": homes, "persons": people, "trips": trips}
    build = build_survey(tmp_path, tables | {"targets": pd.DataFrame(total)})
    found = build.table(RATE.format(", per := 'household_day', group_by := 'hhsize'"))
    assert list(found.estimate) == pytest.approx([1, 3])


def test_a_declared_universe_leaves_others_out_of_the_rate(tmp_path):
    tables = made_survey()
    build = build_survey(tmp_path, tables, universes={"diary": "age >= 18"})
    adults = tables["persons"].query("age >= 18").num_trips.sum()
    assert build.value("select count(*) from marts.travel_trips") == adults
    assert rate(build).units == pytest.approx(100 * (tables["persons"].age >= 18).sum())
    assert rate(build).warning == "people aged 18 and over only"
    assert totals(build).estimate["persons"] == pytest.approx(100 * len(tables["persons"]))


@pytest.mark.parametrize(("night_first", "dates"), [(True, [3, 3, 4]), (False, [3, 4, 4])])
def test_a_date_beside_a_time_is_the_calendars_only_if_the_night_opens_it(
    tmp_path, night_first, dates
):
    ids = {"household_id": 1, "person_id": 1}
    times = ["20:00", "00:30", "08:00"] if night_first else ["20:00", "08:00", "00:30"]
    days = ["2025-03-03", "2025-03-04"]
    tables = {
        "households": pd.DataFrame({"household_id": [1], "published_weight": 1}),
        "persons": pd.DataFrame([ids | {"published_weight": 1}]),
        "days": pd.DataFrame(ids | {"travel_date": days}),
        "trips": pd.DataFrame(
            ids | {"trip_id": [1, 2, 3], "travel_date": [*days, days[1]], "start_time": times}
        ),
    }
    found = build_survey(tmp_path, tables).table("from marts.travel_trips order by trip_id")
    assert list(found.day_id) == [f"2025-03-0{day}" for day in dates]


def test_where_keeps_a_wave_with_its_children_and_counts_the_rest(tmp_path):
    tables = made_survey()
    tables["households"]["wave"] = np.arange(240) % 2
    tables["households"]["published_weight"] = 100
    del tables["targets"]
    build = build_survey(tmp_path, tables, survey_tables={"households": {"where": "wave = 0"}})
    kept = tables["trips"].query("household_id % 2 == 1")
    assert build.value("select count(*) from marts.travel_trips") == len(kept)
    notes = build.table("from marts.input_notes where note like 'A row %left out%'")
    counts = notes.set_index("input").row_count
    assert (counts["households"], counts["trips"]) == (120, len(tables["trips"]) - len(kept))


def test_a_where_may_not_drop_days_that_carry_a_supplied_weight(tmp_path):
    ids = {"household_id": 1, "person_id": 1}
    tables = {
        "households": pd.DataFrame({"household_id": [1], "published_weight": 1}),
        "persons": pd.DataFrame([ids | {"published_weight": 1}]),
        "days": pd.DataFrame(ids | {"day_id": [1, 2, 3], "published_weight": [0.5, 0.5, 0]}),
    }

    def days(where):
        build = build_survey(tmp_path / where[-1], tables, survey_tables={"days": {"where": where}})
        return build.value("select count(*) from marts.travel_days")

    assert days("day_id < 3") == 2
    with pytest.raises(InputError, match="1 days that have a published_weight"):
        days("day_id < 2")


def test_waves_that_share_their_ids_each_need_a_where(tmp_path):
    tables = made_survey()
    homes = tables["households"]
    tables["households"] = pd.concat([homes.assign(wave=1), homes.assign(wave=2)])
    with pytest.raises(InputError, match="persons cannot be told apart"):
        build_survey(
            tmp_path, tables, survey_tables={"households": {"where": "wave = 1"}}
        ).warnings()


@pytest.mark.parametrize(
    ("table", "ours"), [("persons", "design_weight"), ("households", "is_complete")]
)
def test_a_mapping_that_would_be_ignored_is_refused(tmp_path, table, ours):
    with pytest.raises(InputError, match=f"maps {ours}, which is read only from"):
        QuickBuild(survey_path=tmp_path, survey_tables={table: {"columns": {ours: "x"}}})
