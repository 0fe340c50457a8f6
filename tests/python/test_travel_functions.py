"""Calls of the travel functions that would give a plausible wrong number."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from quick_build import QuickBuild
from support import ROOT
from survey_cases import write_tables

JOINED = "(from marts.travel_households join marts.travel_trips using (household_id))"
# Ten groups of households, each left out in turn.
JACKKNIFE = """
create temp view theirs as
select household_id, vehicles, weight, preferred_weight,
    row_number() over (order by household_id) % 10 as part,
    [weight * (part != left_out)::int * 10 / 9 for left_out in range(10)] as replicate_weights
from marts.travel_households
"""


@pytest.fixture(scope="module")
def example():
    build = QuickBuild(survey_path=ROOT / "src/roadtally/cli/example", replicates=8)
    for name in ["travel_trips", "travel_people", "travel_total", "travel_mean"]:
        build.ref(name)
    build.connection.execute(JACKKNIFE)
    build.connection.execute(f"create temp view joined as {JOINED}")
    return build


@pytest.fixture
def attached(demo, by_hand):
    with duckdb.connect() as connection:
        for name, build in {"a": demo, "b": by_hand}.items():
            connection.execute(f"attach '{build.out}/roadtally.duckdb' as {name} (read_only)")
        connection.execute("create temp view trips_of_b as from b.marts.travel_trips")
        connection.execute("create temp table copy_of_b as from b.marts.travel_trips")
        yield connection


@pytest.mark.parametrize(
    ("current", "source"),
    [
        ("memory", "b.marts.travel_trips"),
        ("a", '(from "b".marts.travel_trips where true)'),
        ("b", "marts.travel_trips"),
        ("b", "trips_of_b"),
        ("b", "copy_of_b"),
    ],
)
def test_an_attached_function_uses_its_own_households(attached, by_hand, current, source):
    alone = by_hand.row("select estimate, se from travel_total('marts.travel_trips', 'miles')")
    attached.execute(f"use {current}")
    found = attached.execute("select estimate, se from b.travel_total(?, 'miles')", [source])
    assert found.fetchall() == [tuple(alone)]


@pytest.mark.parametrize(
    ("current", "call"),
    [
        ("memory", "b.travel_total('trips_of_b', 'miles')"),
        ("a", "b.travel_total('copy_of_b', 'miles')"),
        ("a", "b.travel_quantile('marts.travel_trips', 'miles', 0.5)"),
        ("a", "travel_mean('b.marts.travel_trips', 'miles')"),
        ("a", "travel_ratio('trips_of_b', 'miles', '1')"),
    ],
)
def test_a_call_across_two_builds_says_to_use_one(attached, current, call):
    attached.execute(f"use {current}")
    with pytest.raises(duckdb.Error, match="use b"):
        attached.execute(f"from {call}").fetchall()


def test_another_surveys_replicates_need_their_scale(example):
    call = "from travel_total('theirs', 'vehicles', replicate_weights := 'replicate_weights'{})"
    with pytest.raises(duckdb.Error, match="give replicate_scale"):
        example.table(call.format(""))
    homes = example.table("from theirs")
    totals = homes["vehicles"] @ np.stack(homes["replicate_weights"])
    variance = 0.9 * np.sum((totals - homes["vehicles"] @ homes["weight"]) ** 2)
    found = example.row(call.format(", replicate_scale := 0.9"))
    assert found.replicate_se == pytest.approx(variance**0.5)


@pytest.mark.parametrize(
    ("source", "replicates", "scale"),
    [
        ("(select *, replicate_weights as reps from marts.travel_trips)", "reps", "null"),
        ("marts.travel_trips as trips", "trips.replicate_weights", "null"),
        ("marts.travel_trips", "replicate_weights", "1 / 8"),
    ],
)
def test_our_own_replicates_need_no_scale_under_any_name(example, source, replicates, scale):
    trips = example.table("select miles, weight, replicate_weights from marts.travel_trips")
    gaps = trips["miles"] @ (np.stack(trips["replicate_weights"]) - trips[["weight"]].to_numpy())
    found = example.row(
        f"from travel_total(?, 'miles', replicate_weights := ?, replicate_scale := {scale})",
        source,
        replicates,
    )
    assert found.replicate_se == pytest.approx(np.mean(gaps**2) ** 0.5)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("replicate_scale := 0.9", "needs replicate_weights"),
        ("replicate_weights := 'replicate_weights', replicate_scale := 0", "above 0"),
    ],
)
def test_a_scale_that_cannot_be_meant_is_refused(example, options, message):
    with pytest.raises(duckdb.Error, match=message):
        example.table(f"from travel_mean('theirs', 'vehicles', {options})")


def trips_with(column):
    return f"(select trips.*, {column} from marts.travel_trips as trips)"


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (f"travel_total('{JOINED}', '1')", "preferred_weight"),
        ("travel_total('joined', '1', weight := 'WEIGHT_5day / 260')", "weight_5day"),
        ("travel_quantile('joined', 'miles', 0.5)", "preferred_weight"),
        (f"travel_mean('{trips_with('2 * miles as miles')}', 'miles > 1')", "miles"),
        (f"travel_ratio('{trips_with('1 as miles')}', '1', 'miles')", "miles"),
        (f"travel_total('{trips_with('1 as mode')}', '1', group_by := ['mode'])", "mode"),
        (
            "travel_total('joined', '1', weight := 'weight_1',"
            " replicate_weights := 'replicate_weights')",
            "replicate_weights",
        ),
    ],
)
def test_a_column_that_the_source_has_twice_is_refused(example, call, name):
    with pytest.raises(duckdb.Error, match=f"two columns named {name} "):
        example.table(f"from {call}")


@pytest.mark.parametrize(
    ("source", "weight"),
    [
        ("joined", "weight_1"),
        (trips_with("weight"), "weight"),
        (trips_with("1 as mode"), "weight"),
        (trips_with("2 * miles as miles_1"), "weight"),
        ("marts.travel_trips as t join marts.travel_households using (household_id)", "t.weight"),
    ],
)
def test_a_second_column_that_changes_nothing_is_no_fault(example, source, weight):
    found = example.value(
        "select estimate from travel_total(?, 'miles', weight := ?)", source, weight
    )
    wanted = example.value("select sum(weight * miles) from marts.travel_trips")
    assert found == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (
            "(select trips.* from marts.travel_trips as trips"
            " join marts.travel_people using (household_id))",
            "",
            "a trip twice",
        ),
        (
            "(select * replace (weight / 365 as weight) from marts.travel_trips)",
            ", weight := 'weight', replicate_weights := 'replicate_weights'",
            "Rescale them too",
        ),
    ],
)
def test_trips_or_weights_that_were_changed_by_mistake_are_refused(
    example, source, options, message
):
    with pytest.raises(duckdb.Error, match=message):
        example.table(f"from travel_total(?, 'miles'{options})", source)


@pytest.mark.parametrize(
    ("columns", "groups"), [("*", "copy"), ("* exclude (trip_id) replace (miles / 2 as miles)", "")]
)
def test_a_trip_may_be_in_several_groups_or_in_parts(example, columns, groups):
    source = f"(select {columns} from marts.travel_trips, range(2) as copies (copy))"
    found = example.table("from travel_total(?, 'miles', group_by := ?)", source, groups)
    wanted = example.value("select sum(preferred_weight * miles) from marts.travel_trips")
    assert list(found["estimate"]) == pytest.approx([wanted] * (2 if groups else 1))


def test_ids_may_be_numbers_unless_they_have_lost_digits(tmp_path):
    homes = pd.DataFrame({"household_id": range(10**9, 10**9 + 4), "published_weight": 10})
    build = QuickBuild(survey_path=write_tables(tmp_path, {"households": homes}))
    call = "select estimate from travel_total(?, '1')"
    source = "(select * replace (household_id::{} as household_id) from marts.travel_households)"
    assert build.value(call, source.format("double")) == 40
    with pytest.raises(duckdb.Error, match="lost digits"):
        build.value(call, source.format("float"))


@pytest.mark.parametrize(
    "call",
    [
        "travel_mean(?, 'miles', replicate_weights := 'replicate_weights')",
        "travel_ratio(?, 'miles', 'miles + 1', replicate_weights := 'replicate_weights')",
        "travel_quantile(?, 'miles', 0.5)",
        "travel_total(?, '0')",
    ],
)
def test_one_household_has_no_interval(example, call):
    found = example.table(f"from {call}", "(from marts.travel_trips where household_id = 'H01')")
    assert (list(found["clusters"]), found["estimate"].notna().all()) == ([1], True)
    assert found.filter(["se", "moe", "low", "high", "replicate_se"]).isna().all(axis=None)


def test_the_mart_gives_one_household_no_interval_without_a_width(by_hand):
    single = by_hand.table("from marts.travel_estimates where clusters = 1")
    assert single["low"].isna().any()
    assert (single["low"] < single["high"]).any()
    assert not (single["low"] == single["high"]).any()
