"""What a travel model is calibrated to, from real surveys, and the change between two waves."""

import duckdb
import pandas as pd
import pytest
from made_survey import build_survey, made_survey, totals
from quick_build import QuickBuild
from support import in_r

from roadtally.cli.starter import write_guessed
from roadtally.outputs.comparison.waves import changes_between

IDS = {"household_id": "EncuestaHogar_id", "published_weight": "Ponderacion"}
PERSON = IDS | {"person_id": "EncuestaPersona_id"}
MONTEVIDEO = {
    "trip_weights_per": "day",
    "survey_tables": {
        "households": {"file": "Encuesta_hogares.csv", "columns": IDS},
        "persons": {
            "file": "Encuesta_personas.csv",
            "columns": PERSON | {"travel_date": "FECHAVIAJES"},
        },
        "trips": {
            "file": "Encuesta_etapas.csv",
            "columns": PERSON
            | {"trip_id": "EncuestaViaje_id", "leg_id": "NUMEROETAPA"}
            | {"mode": "ModoPrincipalAgregado"},
        },
    },
}
PRODUCTIONS = """
homes <- read.csv("hhv2pub.csv.gz"); trips <- read.csv("tripv2pub.csv.gz")
trips <- trips[trips$TRIPPURP == 1, ]
daily <- tapply(trips$WTTRDFIN / 365, factor(trips$HOUSEID, homes$HOUSEID), sum, default = 0)
homes$y <- as.vector(daily) / homes$WTHHFIN; homes$one <- 1
design <- survey::svydesign(~HOUSEID, strata = ~STRATUMID, weights = ~WTHHFIN, data = homes)
for (size in 1:4) for (cars in 0:2) {
    group <- subset(design, pmin(HHSIZE, 4) == size & pmin(HHVEHCNT, 2) == cars)
    ratio <- survey::svyratio(~y, ~one, group)
    cat(sprintf("%.15g ", c(coef(ratio), survey::SE(ratio))))
}
"""


def test_montevideo_has_its_agencys_trips_on_weekdays(shared):
    build = QuickBuild(survey_path=shared / "data/regional/montevideo_2009", **MONTEVIDEO)
    counts = "select count(*) as trips, sum(legs) as legs from marts.travel_trips"
    assert tuple(build.row(counts)) == (8508, 8927)
    row = build.row(
        "from marts.travel_estimates where measure = 'person_trips' and breakdown = 'total'"
    )
    assert (round(row.estimate), row.days) == (4_270_019, 5)
    assert row.warning == "totals leave out the 6% of people who kept no diary; weekdays only"
    longer = "(from marts.travel_trips where not (modoprincipal = ''Pie'' and siesapie <= 10))"
    bus = build.row(f"from travel_shares('{longer}', 'mode') where category = 'Omnibus'")
    assert bus.estimate == pytest.approx(0.393, abs=5e-4)


def wave(shared, year, weight):
    columns = {"household_id": "hhid", "published_weight": weight}
    households = {"file": "Household_Travel_Survey_Households.csv", "columns": columns}
    return QuickBuild(
        survey_path=shared / "data/regional/psrc_2017_2019",
        survey_tables={"households": households | {"where": f"survey_year = {year}"}},
        derived_columns={"household": {"vehicles": "regexp_extract(vehicle_count, '^\\d+')::int"}},
        travel_measures={"cars": {"level": "household", "sum": "vehicles", "per": "record"}},
    )


def changes(*builds):
    for build in builds:
        build.ref("run_info")
    return changes_between(*(build.connection for build in builds)).set_index("figure")


@pytest.mark.slow
def test_puget_sounds_vehicles_from_2017_to_2019(shared):
    found = changes(wave(shared, 2017, "hh_wt_revised"), wave(shared, 2019, "hh_wt_2019"))
    total, mean = (
        found.loc[f"breakdown=total days=7 measure={one}"] for one in ["vehicles", "cars"]
    )
    assert (total.old, total.new) == pytest.approx((2_885_343, 3_163_509), abs=0.5)
    assert total.se == pytest.approx((196_203**2 + 200_688**2) ** 0.5, abs=1)
    assert (mean.change, mean.se) == pytest.approx((0.0512, 0.0826), abs=5e-5)
    assert mean.p_value == pytest.approx(0.535, abs=0.001)


@pytest.mark.slow
def test_two_waves_are_compared_as_welchs_test_does(tmp_path):
    from scipy.stats import ttest_ind

    waves = [
        made_survey(count, count)["households"][["household_id", "vehicles"]] for count in (40, 90)
    ]
    mean = {"cars": {"level": "household", "sum": "vehicles", "per": "record"}}
    builds = (
        build_survey(
            tmp_path / str(len(one)),
            {"households": one.assign(published_weight=10)},
            travel_measures=mean,
        )
        for one in waves
    )
    row = changes(*builds).loc["breakdown=total days=7 measure=cars"]
    theirs = ttest_ind(waves[1].vehicles, waves[0].vehicles, equal_var=False)
    assert (row.p_value, row.low) == pytest.approx(
        (theirs.pvalue, theirs.confidence_interval().low)
    )


def test_init_names_puget_sounds_eight_weights(shared, tmp_path):
    folder = shared / "data/regional/psrc_2017_2019"
    [config] = write_guessed(tmp_path, folder)
    header = pd.read_csv(next(folder.glob("*Households*")), nrows=0).columns
    weights = [name for name in header if "_wt_" in name or "expansion" in name]
    assert len(weights) == 8
    assert [name for name in weights if name not in config.read_text()] == []


def test_init_links_legs_and_names_dates_that_it_cannot_place(tmp_path):
    (folder := tmp_path / "survey").mkdir()
    (folder / "hh.csv").write_text("hh_id,recruit_date\n1,2025-01-01\n")
    (folder / "trip.csv").write_text("hh_id,person_id,trip_id,linked_trip_id,leg_num\n1,1,1,1,1\n")
    [config] = write_guessed(tmp_path, folder)
    for words in ['trip_id: "linked_trip_id"', 'leg_id: "trip_id"', "leg_num", "recruit_date"]:
        assert words in config.read_text()


@pytest.fixture(scope="module")
def nhts(shared):
    return QuickBuild(survey_path=shared / "data/nhts/2022", days=[7])


def test_the_nhts_trip_class_is_fhwas_and_each_trip_is_in_one_tour(nhts):
    pairs = nhts.table(
        "select trippurp, list(distinct trip_class) as classes, count(*) as trips"
        " from marts.travel_trips where trippurp is not null group by all order by all"
    )
    assert [" ".join(one) for one in pairs.classes] == ["hbw", "hbo", "hbo", "hbo", "nhb"]
    assert pairs.trips.sum() == 31_050
    joined = "marts.travel_trips join marts.travel_tours using (household_id, person_id, tour_id)"
    assert nhts.value(f"select count(*) from {joined}") == 31_074
    assert nhts.value("select sum(trips) from marts.travel_tours") == 31_074


def test_production_rates_are_rs_svyratio(nhts, shared):
    ours = nhts.table(
        "from travel_rate('marts.travel_trips', '1', per := 'household_day', group_by :="
        " ['least(hhsize, 4) as people', 'least(vehicles, 2) as cars', 'trip_class'])"
    )
    known = nhts.table(
        "from travel_rate('marts.travel_trips', per := 'household_day',"
        " value := $$trip_class = 'hbw' and trippurp is not null$$,"
        " group_by := ['least(hhsize, 4) as people', 'least(vehicles, 2) as cars'])"
    )
    theirs = in_r(PRODUCTIONS, shared / "data/nhts/2022")
    assert known[["estimate", "se"]].to_numpy().ravel() == pytest.approx(theirs, rel=1e-8)
    assert len(ours) == 36


def test_a_word_in_quotes_is_no_column_and_a_households_day_is_no_weekday(nhts):
    walks = nhts.row("from travel_rate('marts.travel_trips', $$mode = 'walk'$$)")
    shares = nhts.row("from travel_shares('marts.travel_trips', 'mode') where category = 'walk'")
    assert walks.estimate == pytest.approx(2.28 * shares.estimate, rel=0.01)
    call = "from travel_rate('marts.travel_trips', $$weekday = 'monday'$$, per := 'household_day')"
    with pytest.raises(duckdb.Error, match="use the 5-day weight"):
        nhts.row(call)


def test_the_nhts_has_one_preferred_trip_rate(nhts):
    counted = nhts.row("from travel_mean('marts.travel_days', 'trips')")
    assert (round(counted.estimate, 2), counted.is_preferred) == (2.08, False)
    rate = nhts.row("from travel_rate('marts.travel_trips', '1')")
    assert (round(rate.estimate, 2), rate.is_preferred) == (2.28, True)
    assert nhts.row("from travel_mean('marts.travel_days', 'trips = 0')").is_preferred


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    tables = made_survey()
    tables["trips"].loc[:30, "mode"] = None
    tables["trips"].loc[40, "mode"] = "ferry"
    folder = tmp_path_factory.mktemp("made")
    return build_survey(folder, tables, replicates=10, intervals="replicates"), tables


def test_mode_share_by_household_income_is_one_call(made):
    build, tables = made
    trips = tables["trips"].merge(tables["households"]).dropna()
    weights = build.table("select household_id::int as household_id, avg(weight) as weight"
        " from marts.travel_trips group by all")  # fmt: skip
    sums = trips.merge(weights).groupby(["income", "mode"]).weight.sum()
    shares = sums / sums.groupby("income").transform("sum")
    call = "from travel_shares('{}', 'mode', group_by := 'income') where estimate > 0"
    found = build.table(call.format("marts.travel_trips"))
    assert list(found.estimate) == pytest.approx(list(shares))
    found = build.table(call.format("(from marts.travel_trips where income = ''low'' )"))
    assert list(found.estimate) == pytest.approx(list(shares["low"]))


def test_the_marts_shares_are_the_functions_and_no_limit_is_negative(made):
    build, _ = made
    columns = "estimate, se, replicate_se, moe, low, high"
    listed = build.table(
        f"select mode, {columns} from marts.travel_estimates"
        " where measure = 'trip_share' and days = 7 order by mode"
    )
    called = build.table(
        f"select category as mode, {columns} from travel_shares('marts.travel_trips', 'mode')"
    )
    pd.testing.assert_frame_equal(listed, called)
    assert build.value("select min(low) from marts.travel_estimates") == 0
    ferries = build.row("from travel_total('marts.travel_trips', $$mode = 'ferry'$$)")
    assert (ferries.low, ferries.moe > ferries.estimate) == (0, True)
    assert totals(build).loc["person_trips"].low > 0
