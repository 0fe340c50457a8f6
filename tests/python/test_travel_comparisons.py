"""Shares, rates and differences against R's survey and the marts, and calls that must stop."""

import duckdb
import numpy as np
import pandas as pd
import pytest
import yaml
from quick_build import QuickBuild
from support import in_r

from roadtally.cli.starter import MULTI_DAY_CONFIG
from roadtally.demo.multi_day import make_region, survey_of

TRIPS = "'marts.travel_trips'"
# From FHWA's files alone. A household without a trip stays in the design, with no weight.
IN_R = """
suppressMessages(library(survey))
show <- function(found) cat(format(c(rbind(coef(found), SE(found))), digits = 17), "\\n")
homes <- read.csv("hhv2pub.csv.gz")[c("HOUSEID", "STRATUMID", "WTHHFIN", "HHVEHCNT")]
people <- merge(read.csv("perv2pub.csv.gz"), homes)
trips <- read.csv("tripv2pub.csv.gz")
trips$miles <- pmax(trips$TRPMILES, 0) * trips$WTTRDFIN
design <- function(rows, weight)
  svydesign(~HOUSEID, strata = ~STRATUMID, weights = weight, data = rows)
sum_by <- function(value, key, keys) {
  sums <- tapply(value, key, sum)[as.character(keys)]
  as.vector(ifelse(is.na(sums), 0, sums))
}

every <- merge(homes, trips, all.x = TRUE)
every$WTTRDFIN[is.na(every$WTTRDFIN)] <- 0
show(svymean(~factor(TRPTRANS), subset(design(every, ~WTTRDFIN), WHYTRP90 %in% 1)))

key <- function(rows) paste(rows$HOUSEID, rows$PERSONID)
walked <- sum_by(trips$miles * (trips$TRPTRANS == 20), key(trips), key(people))
people$walked <- walked / people$WTPERFIN
people$days <- 365
persons <- design(people, ~WTPERFIN)
for (sex in 2:1) show(svyratio(~walked, ~days, subset(persons, R_AGE >= 65 & R_SEX_IMP == sex)))

homes$miles <- sum_by(trips$miles, trips$HOUSEID, homes$HOUSEID) / homes$WTHHFIN
homes$one <- 1
show(svyratio(~miles, ~one, subset(design(homes, ~WTHHFIN), HHVEHCNT == 0)))

show(svycontrast(svyby(~CNTTDTR, ~R_SEX_IMP, persons, svymean, covmat = TRUE), c(1, -1)))
"""
OURS = [
    "travel_shares('(from marts.travel_trips where purpose = ''work'')', 'trptrans')"
    " where estimate > 0",
    f"travel_rate({TRIPS}, 'miles', among := 'age >= 65', group_by := ['sex', 'mode'])"
    " where mode = 'walk'",
    f"travel_rate({TRIPS}, 'miles', per := 'household', among := 'vehicles = 0')",
    "travel_difference('marts.travel_people', 'cnttdtr', 'sex', reference := 'female')",
]


@pytest.fixture(scope="module")
def week(tmp_path_factory):
    """Diaries of a week, some of whose days are incomplete. People have a `mode` of their own."""
    folder = tmp_path_factory.mktemp("week")
    for name, table in survey_of(make_region(), 1500, 1).items():
        table.to_csv(folder / f"{name}.csv", index=False)
    settings = yaml.safe_load(MULTI_DAY_CONFIG.read_text())
    settings["derived_columns"]["person"]["miles"] = "1"
    return QuickBuild(**settings | {"survey_path": folder, "replicates": 6})


def test_the_nhtss_shares_rates_and_difference_are_rs(real, shared):
    wanted = in_r(IN_R, shared / "data/nhts/2022")
    found = [real.table(f"select estimate, se from {call}").to_numpy().ravel() for call in OURS]
    assert np.concatenate(found) == pytest.approx(wanted, rel=1e-8)


def test_the_difference_between_men_and_women_allows_for_their_households(real):
    row = real.row(f"from {OURS[-1]}")
    assert (row.category, round(row.se, 3), row.is_reliable) == ("male", 0.037, True)
    assert row.p_value == pytest.approx(0.82, abs=0.005)


def test_every_function_says_whether_its_weight_is_preferred(real):
    calls = {
        f"travel_total({TRIPS}, '1')": ("preferred_weight", True),
        f"travel_total({TRIPS}, '1', weight := 'weight')": ("weight", False),
        f"travel_quantile({TRIPS}, 'miles', 0.5, weight := 'published_weight')": (
            "published_weight",
            True,
        ),
        f"travel_shares({TRIPS}, 'mode')": ("preferred_weight", True),
        f"travel_rate({TRIPS}, '1', weight := 'weight_5day')": ("weight_5day", False),
    }
    for call, wanted in calls.items():
        assert tuple(real.row(f"select distinct weight_name, is_preferred from {call}")) == wanted


def test_a_trips_column_that_describes_the_day_splits_no_rate(real):
    # The second reads a trip's column, but is the same all day.
    for column in ["tdwknd_label", "left(tdcaseid, 10)[-1]"]:
        with pytest.raises(duckdb.Error, match="seems to describe the day"):
            real.table(f"from travel_rate({TRIPS}, '1', group_by := ['mode', '{column}'])")


def test_a_rate_of_a_persons_column_has_a_warning(real):
    call = f"travel_rate({TRIPS}, $$sex = 'female'$$)"
    assert "among does" in real.value(f"select distinct warning from {call}")
    assert real.value(f"select warning is null from travel_rate({TRIPS}, 'miles')")


def test_fhwas_codes_for_no_answer_are_in_no_mean_or_share(real, shared):
    cars = pd.read_csv(shared / "data/nhts/2022/vehv2pub.csv.gz").query("VEHOWNMO >= 0")
    found = real.row("from travel_mean('marts.travel_vehicles', 'vehownmo')")
    wanted = np.average(cars["VEHOWNMO"], weights=cars["WTHHFIN"])
    assert (found.n, found.estimate) == (len(cars), pytest.approx(wanted))

    people = pd.read_csv(shared / "data/nhts/2022/perv2pub.csv.gz").query("WRKTRANS > 0")
    shares = people.groupby("WRKTRANS")["WTPERFIN"].sum() / people["WTPERFIN"].sum()
    found = real.table("from travel_shares('marts.travel_people', 'wrktrans_label')")
    assert sorted(found["estimate"]) == pytest.approx(sorted(shares))


def test_our_replicates_do_not_go_with_the_published_weight(shared):
    build = QuickBuild(survey_path=shared / "data/nhts/2022", replicates=2, days=[7])
    with pytest.raises(duckdb.Error, match="which here is published_weight"):
        build.table(
            f"from travel_shares({TRIPS}, 'mode', replicate_weights := 'replicate_weights')"
        )


@pytest.mark.parametrize(("days", "suffix"), [(7, ""), (5, "_5day")])
@pytest.mark.parametrize("survey", ["demo", "week"])
def test_a_rate_is_the_marts(request, survey, days, suffix):
    build = request.getfixturevalue(survey)
    same = "select n, estimate, se, replicate_se, moe from"
    found = build.table(
        f"{same} travel_rate({TRIPS}, 'miles', group_by := 'sex', weight := 'weight{suffix}',"
        f" replicate_weights := 'replicate_weights{suffix}') where sex is not null"
    )
    wanted = build.table(
        f"{same} marts.travel_estimates where days = {days} and measure = 'miles_per_person_day'"
        " and breakdown = 'sex' and sex != 'unknown' order by sex"
    )
    assert len(found) == 2
    assert found.to_numpy() == pytest.approx(wanted.to_numpy(), rel=1e-9)


def test_a_days_column_splits_the_denominator_and_a_trips_does_not(week):
    total = week.row(f"from travel_rate({TRIPS}, '1')")
    by_mode = week.table(f"from travel_rate({TRIPS}, '1', group_by := 'mode')")
    by_day = week.table(f"from travel_rate({TRIPS}, '1', group_by := 'weekday')")
    assert by_mode.estimate.sum() == pytest.approx(total.estimate)
    assert np.average(by_day.estimate, weights=by_day.units) == pytest.approx(total.estimate)
    assert by_day.units.sum() == pytest.approx(total.units)


def test_a_share_is_the_mean_of_its_indicator(demo):
    same, replicates = (
        "estimate, se, replicate_se, wilson_low",
        "replicate_weights := 'replicate_weights'",
    )
    shares = demo.table(
        f"select category, {same} from travel_shares({TRIPS}, 'mode', {replicates})"
    )
    walked = demo.row(f"select {same} from travel_mean({TRIPS}, 'mode = ''walk''', {replicates})")
    assert shares.estimate.sum() == pytest.approx(1)
    assert shares.set_index("category").loc["walk"].tolist() == pytest.approx(list(walked))


def test_a_difference_from_replicates_is_that_of_each_replicate(demo):
    homes = demo.table("from marts.travel_households")
    weights = np.column_stack([homes.weight, np.stack(homes.replicate_weights)])
    own, rent = (
        homes.vehicles[side] @ weights[side] / weights[side].sum(axis=0)
        for side in (homes.tenure == "own", homes.tenure == "rent")
    )
    gaps = own - rent
    row = demo.row(
        "from travel_difference('marts.travel_households', 'vehicles', 'tenure',"
        " reference := 'rent', replicate_weights := 'replicate_weights')"
    )
    wanted = gaps[0], np.mean((gaps[1:] - gaps[0]) ** 2) ** 0.5
    assert (row.estimate, row.replicate_se) == pytest.approx(wanted)


def test_a_function_carries_the_warning_of_its_columns(by_hand):
    call = f"select warning from travel_total({TRIPS}, ?)"
    assert "miles is often blank" in by_hand.value(call, "miles")
    assert "miles" not in str(by_hand.value(call, "1"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("travel_rate('(from marts.travel_trips where miles > 1)', '1')", "among :="),
        (f"travel_rate({TRIPS}, '1', per := 'person')", "per 'person_day', per"),
        (f"travel_rate({TRIPS}, '1', among := 'mode = ''walk''')", "no column mode"),
        (f"travel_rate({TRIPS}, '1', per := 'household', among := 'sex = 1')", "no column sex"),
        (f"travel_rate({TRIPS}, '1', per := 'household', group_by := 'weekday')", "no one day"),
        (f"travel_rate({TRIPS}, '1', group_by := 'sex, mode')", "List them apart"),
        (f"travel_rate({TRIPS}, '1', group_by := 'miles > 1')", "Say which is meant"),
        (f"travel_rate({TRIPS}, '1', weight := 'design_weight')", "needs a weight"),
        (f"travel_rate({TRIPS}, '1', weight := 'published_weight_2day')", "weight"),
        ("travel_difference('marts.travel_people', '1', 'sex')", "one of the values of sex"),
        ("travel_difference('marts.travel_people', '1', 'sex', reference := 'x')", "values of"),
    ],
)
def test_a_call_that_cannot_be_answered_rightly_stops(week, call, message):
    with pytest.raises(duckdb.InvalidInputException, match=message):
        week.table(f"from {call}")
