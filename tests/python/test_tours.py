"""Linked trips, their classes and their tours, on days worked by hand."""

import io

import numpy as np
import pandas as pd
import pytest
from made_survey import build_survey, totals

from roadtally.errors import InputError

# 1 parks and rides to work, and shops twice. 2 wakes elsewhere, and ends the day away too.
# 3 is out past midnight, and stays longest where they went last.
LEGS = """\
person_id,trip_id,o_purpose,purpose,mode,miles,start_time,end_time,is_driving,fare,published_weight
1,1,,change mode,car,3,07:00,07:10,yes,0,10
1,2,,change mode,rail,2,07:15,07:40,no,2.5,20
1,3,,work,walk,0.5,07:40,07:50,no,0,30
1,4,,shop,walk,1,17:00,17:20,no,0,10
1,5,,home,bus,6,18:00,18:30,no,2,30
1,6,,shop,car,2,19:00,19:10,yes,0,10
1,7,,home,car,2,19:30,19:40,yes,0,10
2,1,visit,home,car,9,09:00,09:20,yes,0,10
2,2,,shop,car,8,15:00,15:20,yes,0,10
2,3,,visit,car,1,17:00,17:05,yes,0,10
3,1,,meal,bus,9,20:00,20:30,no,2,10
3,2,,visit,walk,1,21:30,21:50,no,0,10
3,3,,home,taxi,8.5,01:30,01:50,no,20,10
"""


def survey(legs=None):
    legs = pd.read_csv(io.StringIO(LEGS)) if legs is None else legs
    return {
        "households": pd.DataFrame({"household_id": [1, 2, 3], "published_weight": 10}),
        "persons": pd.DataFrame(
            {"household_id": [1, 2, 3], "person_id": [1, 2, 3], "published_weight": 10}
        ),
        "trips": legs.assign(household_id=legs.person_id).sample(frac=1, random_state=1),
    }


def built(folder, legs=None, **settings):
    usual = {"link_purposes": ["change mode"], "trip_weights_per": "day"}
    return build_survey(folder, survey(legs), **usual | settings)


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    derived = {"trip": {"is_long": "miles > 5", "is_commute": "trip_class = 'hbw'"}}
    return built(tmp_path_factory.mktemp("day"), derived_columns=derived)


def test_a_linked_trip_has_its_first_start_last_end_and_legs_sums(day):
    trip = day.row("from marts.travel_trips where person_id = '1' and trip_id = '1'")
    assert (trip.legs, trip.miles, trip.mode, trip.purpose) == (3, 5.5, "car", "work")
    assert (str(trip.start_time), str(trip.end_time)) == ("07:00:00", "07:50:00")
    assert (trip.preferred_weight, trip.is_long, trip.is_commute) == (20, True, True)
    legs = day.table("from marts.travel_legs where person_id = '1' and trip_id = '1'")
    assert list(legs.leg_id) == ["1", "2", "3"]
    assert list(legs.preferred_weight) == pytest.approx([10, 20, 30])


def test_vehicle_trips_and_miles_count_the_driven_legs(day):
    found = totals(day, method="published").estimate
    assert found["vehicle_miles"] == pytest.approx(20 * 3 + 10 * (2 + 2 + 9 + 8 + 1))
    assert found["vehicle_trips"] == pytest.approx(20 + 10 * 5)


def test_a_number_of_one_leg_says_so(day):
    assert "main leg" in day.row("from travel_total('marts.travel_trips', 'fare')").warning
    assert day.row("from travel_total('marts.travel_legs', 'miles')").estimate == pytest.approx(680)


def test_trip_classes(day):
    found = day.table("from marts.travel_trips order by person_id, trip_id").trip_class
    assert " ".join(found) == "hbw nhb hbo hbo hbo hbo hbo nhb hbo nhb hbo"


def test_tours(day):
    columns = "person_id, tour_id, purpose, mode, trips, miles, is_complete, preferred_weight"
    found = day.table(f"select {columns} from marts.travel_tours order by all")
    assert list(found.itertuples(index=False, name=None)) == [
        ("1", "1", "work", "bus", 3, 12.5, True, 20),
        ("1", "2", "shop", "car", 2, 4, True, 10),
        ("2", "1", "visit", "car", 1, 9, False, 10),
        ("2", "2", "visit", "car", 2, 9, False, 10),
        ("3", "1", "visit", "bus", 3, 18.5, True, 10),
    ]
    rate = day.row("from travel_rate('marts.travel_tours', '1', per := 'household_day')")
    assert (rate.estimate, rate.unit) == (pytest.approx(2), "household and day")


def test_without_times_the_farthest_stop_counts_and_mode_order_picks_the_mode(tmp_path):
    legs = pd.read_csv(io.StringIO(LEGS)).drop(columns=["start_time", "end_time"])
    build = built(tmp_path, legs, mode_order=["ferry", "rail", "taxi", "bus", "car"])
    tours = build.table("from marts.travel_tours where tour_id = '1' order by person_id")
    assert list(tours["mode"]) == ["rail", "car", "taxi"]
    assert tours.purpose[2] == "meal"


@pytest.mark.parametrize(
    ("dropped", "settings", "words"),
    [
        ([], {"link_purposes": []}, "2 rows are legs"),
        ([], {"link_purposes": ["transfer"]}, 'names "transfer"'),
        ([], {"mode_order": ["rail", "buss"]}, 'Did you mean "bus"'),
        ([], {"home_purposes": ["house"]}, 'names "house"'),
        (["purpose"], {}, 'needs trips with a column "purpose"'),
        (["miles", "start_time", "end_time"], {}, "Set mode_order"),
    ],
)
def test_what_cannot_be_linked_stops(tmp_path, dropped, settings, words):
    legs = pd.read_csv(io.StringIO(LEGS)).drop(columns=dropped)
    with pytest.raises(InputError, match=words):
        built(tmp_path, legs, **settings).warnings()


def test_hours_and_minutes_order_the_trips_whatever_their_ids(tmp_path, day):
    legs = pd.read_csv(io.StringIO(LEGS)).assign(trip_id=lambda rows: 10 - rows.trip_id)
    for name, short in {"start_time": "depart", "end_time": "arrive"}.items():
        legs[[f"{short}_hour", f"{short}_minute"]] = legs.pop(name).str.split(":", expand=True)
    query = "select purpose, mode, trips from marts.travel_tours order by person_id, tour_id"
    pd.testing.assert_frame_equal(built(tmp_path, legs).table(query), day.table(query))


def test_a_trip_may_run_past_the_days_end_and_keeps_the_miles_that_are_known(tmp_path):
    legs = pd.read_csv(io.StringIO(LEGS))
    columns = ["purpose", "miles", "start_time", "end_time"]
    legs.loc[11, columns] = ["change mode", np.nan, "02:50", "03:02"]
    legs.loc[12, columns] = ["home", 8.5, "03:05", "03:30"]
    trip = built(tmp_path, legs).row("from marts.travel_trips where person_id = '3' and legs = 2")
    assert (trip.purpose, trip.miles, str(trip.start_time)) == ("home", 8.5, "02:50:00")


def test_a_where_that_breaks_up_a_trip_stops(tmp_path):
    legs = pd.read_csv(io.StringIO(LEGS)).assign(leg_id=lambda rows: rows.trip_id)
    legs.loc[:2, "trip_id"] = 1
    kept = {"trips": {"where": "miles >= 1"}}
    with pytest.raises(InputError, match="keeps only some legs"):
        built(tmp_path, legs, link_purposes=[], survey_tables=kept).warnings()


def test_a_where_may_drop_only_the_first_rows_of_legs_that_link_by_purpose(tmp_path):
    with pytest.raises(InputError, match="keeps only some legs"):
        built(tmp_path / "a", survey_tables={"trips": {"where": "miles >= 1"}}).warnings()
    build = built(tmp_path / "b", survey_tables={"trips": {"where": "trip_id > 1"}})
    assert build.value("select sum(legs) from marts.travel_trips") == 10


def test_a_where_that_drops_trips_says_so_on_their_figures(tmp_path):
    kept = {"trips": {"where": "miles >= 1"}}
    legs = pd.read_csv(io.StringIO(LEGS)).query("purpose != 'change mode'")
    legs.loc[3, "miles"] = 0.5
    legs.loc[2, "miles"] = 5
    found = totals(built(tmp_path, legs, link_purposes=[], survey_tables=kept), method="published")
    assert "some trips are left out" in found.warning["person_trips"]
    assert not found.warning["households"]


def test_a_day_may_say_where_it_began(tmp_path):
    tables = survey(pd.read_csv(io.StringIO(LEGS)).drop(columns="o_purpose"))
    tables["persons"]["begin_day"] = ["Home", "Work", "Someone else's home"]
    build = build_survey(tmp_path, tables, link_purposes=["change mode"], trip_weights_per="day")
    first = build.table("from marts.travel_trips where trip_id = '1' order by person_id")
    assert list(first.trip_class) == ["hbw", "hbw", "nhb"]


def test_a_tour_and_a_leg_have_their_trips_replicates(tmp_path):
    tables = {name: one.drop(columns="published_weight") for name, one in survey().items()}
    total = {"level": ["household"], "margin": "total", "category": "all", "target": 30}
    tables["targets"] = pd.DataFrame(total)
    build = build_survey(tmp_path, tables, link_purposes=["change mode"], replicates=4)
    for mart, key in [("tours", "tour_id"), ("legs", "trip_id")]:
        rows = build.table(
            "select own.replicate_weights as own, trips.replicate_weights as theirs"
            f" from marts.travel_{mart} as own join marts.travel_trips as trips"
            f" using (household_id, {key})"
        )
        assert np.stack(rows.own) == pytest.approx(np.stack(rows.theirs))
