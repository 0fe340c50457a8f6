"""With no further argument or setting, travel figures are the ones to quote."""

import re

import duckdb
import numpy as np
import pandas as pd
import pytest
import yaml
from made_survey import build_survey, made_survey, totals
from quick_build import QuickBuild
from scipy import stats
from support import in_r

from roadtally.errors import InputError
from roadtally.outputs.comparison.figures import changed_figures
from roadtally.outputs.exports.replicates import export_replicates
from roadtally.outputs.exports.travel_tables import travel_tables
from roadtally.outputs.report.headlines.travel import travel_headlines
from roadtally.settings import load_settings

HOMES, PEOPLE, TRIPS = (f"'marts.travel_{name}'" for name in ["households", "people", "trips"])
GROUPS = 10
T_9 = 2.262
WEIGHTED = {"columns": {"published_weight": "w"}}
REPLICATED = WEIGHTED | {"replicates": "rw"}
QUOTED = "estimate, se, replicate_se, moe, low, high, df, interval_method, is_reliable"


def jackknife(records):
    """Factors that leave out each tenth of the households in turn."""
    group = records["household_id"].to_numpy()[:, None] % GROUPS
    return (group != np.arange(GROUPS)) * GROUPS / (GROUPS - 1)


def with_replicates(records, replicates):
    return records.assign(**{f"rw{no}": one for no, one in enumerate(replicates.T, 1)})


def weighted_survey():
    """Its weights are about twice those that its targets give."""
    tables = made_survey()
    for name, days in {"households": 1, "persons": 1, "trips": 365}.items():
        tables[name]["w"] = days * (190 + 10 * (tables[name]["household_id"] % 3))
    return tables


def build_replicated(folder, levels=("households", "persons"), has_targets=False, **settings):
    tables = weighted_survey()
    if not has_targets:
        del tables["targets"]
    mapped = dict.fromkeys(["households", "persons", "trips"], WEIGHTED)
    for name in levels:
        records = tables[name]
        tables[name] = with_replicates(records, jackknife(records) * records[["w"]].to_numpy())
        mapped[name] = REPLICATED
    scale = {"replicate_scale": 0.9} if levels else {}
    return build_survey(folder, tables, survey_tables=mapped, **scale, **settings)


def jackknife_se(records, statistic):
    """`statistic` takes the records' weights."""
    weights = records["w"].to_numpy(float)
    gaps = [statistic(weights * one) - statistic(weights) for one in jackknife(records).T]
    return np.sqrt(0.9 * np.sum(np.square(gaps)))


def case(shared, name):
    folder = shared / "cases" / name
    settings = yaml.safe_load((folder / "config.yml").read_text())
    return QuickBuild(**settings | {"survey_path": folder / "survey"})


def vehicles(build):
    return totals(build, method="published").loc["vehicles"]


def exported(build, folder):
    export_replicates(build.whole().connection, load_settings(build.settings), folder)
    return folder / "replicates"


@pytest.fixture(scope="module")
def supplied(tmp_path_factory):
    return build_replicated(tmp_path_factory.mktemp("supplied"))


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    """Weights that came without replicates, beside Roadtally's and their bootstrap."""
    folder = tmp_path_factory.mktemp("both")
    return build_replicated(folder, [], has_targets=True, replicates=200, days=[7])


@pytest.mark.parametrize(
    "call",
    [
        f"travel_total({TRIPS}, 'miles'{{}})",
        f"travel_mean({TRIPS}, 'miles'{{}})",
        f"travel_ratio({TRIPS}, 'miles', 'trip_id'{{}})",
        f"travel_quantile({TRIPS}, 'miles', 0.7{{}})",
    ],
)
def test_functions_take_the_weights_that_came_with_the_survey(both, call):
    found, published, ours = (
        both.row(f"select estimate, se, is_preferred from {call.format(weight)}")
        for weight in ["", ", weight := 'published_weight'", ", weight := 'weight'"]
    )
    assert found == published
    assert (found.is_preferred, ours.is_preferred) == (True, False)


def test_the_nhts_has_253_8_billion_trips_and_margins_of_1_96_errors(shared, tmp_path):
    build = QuickBuild(survey_path=shared / "data/nhts/2022", replicates=2, days=[7])
    row = build.row(f"from travel_total({TRIPS}, '1')")
    assert (round(row.estimate / 1e9, 1), row.moe / row.se) == pytest.approx((253.8, 1.96))
    assert build.value("select sum(person_trips) from marts.travel_trip_facts") == pytest.approx(
        row.estimate
    )
    trips = pd.read_csv(exported(build, tmp_path) / "trips.csv")
    assert trips["weight"].sum() == pytest.approx(row.estimate)


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        ("marts.travel_trips", "'replicate_weights'", "weight := 'weight'"),
        ("marts.travel_trips as t", "'t.replicate_weights'", "weight := 'weight'"),
        ("(select *, replicate_weights as r from marts.travel_trips)", "'r'", "weight := 'weight'"),
        ("marts.travel_trips", "'[weight, weight]', replicate_scale := 1", "Say which"),
        ("marts.travel_trips", "'[1, 1]', replicate_scale := 1, weight := 'weight'", "factors"),
        ("marts.travel_trips", "'replicate_weights', weight := 'weight / 365'", "not its"),
    ],
)
def test_replicates_of_another_weight_are_refused(both, source, options, words):
    with pytest.raises(duckdb.InvalidInputException, match=words):
        both.table(f"from travel_total('{source}', 'miles', replicate_weights := {options})")


def test_supplied_replicates_give_every_output_its_margin(supplied):
    trips = weighted_survey()["trips"]
    moe = T_9 * jackknife_se(trips, np.sum)
    mart = totals(supplied, method="published").loc["person_trips"]
    assert (mart["moe"], mart["df"], mart["warning"]) == (pytest.approx(moe), 9, "")
    assert supplied.value(f"select moe from travel_total({TRIPS}, '1')") == pytest.approx(moe)
    connection = supplied.whole().connection
    sheet = next(travel_tables(connection)).rows.set_index("measure")
    assert sheet.loc["person trips", "margin of error"] == pytest.approx(moe)
    [headline] = [one for one in travel_headlines(connection) if "in a year" in one.label]
    assert f"{(trips['w'].sum() + moe) / 1e6:.1f} million" in headline.limits


@pytest.mark.parametrize(
    ("call", "measure"),
    [
        (f"travel_total({HOMES}, 'vehicles')", "vehicles"),
        (f"travel_mean({TRIPS}, 'miles')", "miles_per_trip"),
        (f"travel_ratio({TRIPS}, 'miles', '1')", "miles_per_trip"),
        (f"travel_rate({TRIPS}, 'miles')", "miles_per_person_day"),
    ],
)
@pytest.mark.parametrize(
    "given",
    [
        {},
        {"intervals": "taylor"},
        {"levels": ["households"]},
        {"levels": ["persons"]},
    ],
)
def test_a_function_gives_the_marts_interval(variants, given, call, measure):
    build = variants(**given)
    mart = build.table(
        f"select {QUOTED}, warning from marts.travel_estimates"
        " where is_preferred and days = 7 and breakdown = 'total' and measure = ?",
        measure,
    )
    found = build.table(f"select {QUOTED}, warning from {call}")
    pd.testing.assert_frame_equal(found, mart, check_dtype=False)
    level = "households" if measure == "vehicles" else "persons"
    has_replicates = level in given.get("levels", [level])
    is_replicated = has_replicates and "intervals" not in given
    assert found["interval_method"][0] == ("replicates" if is_replicated else "taylor")
    assert ("without replicates" in str(found["warning"][0])) == (not has_replicates)


@pytest.fixture(scope="module")
def variants(tmp_path_factory):
    built = {}

    def variant(**given):
        if str(given) not in built:
            built[str(given)] = build_replicated(tmp_path_factory.mktemp("variant"), **given)
        return built[str(given)]

    return variant


def test_a_rate_needs_replicates_for_its_trips_and_its_households(variants):
    call = f"select interval_method from travel_rate({TRIPS}, '1', per := 'household')"
    assert variants().value(call) == "replicates"
    assert variants(levels=["households"]).value(call) == "taylor"


def test_weekday_weights_do_not_take_the_weeks_replicates(tmp_path):
    homes = weighted_survey()["households"]
    homes = with_replicates(homes, jackknife(homes) * homes[["w"]].to_numpy())
    homes["published_weight_5day"] = 1.4 * homes["w"] * (homes["travel_date"].dt.day_of_week < 5)
    build = build_survey(
        tmp_path,
        {"households": homes},
        survey_tables={"households": REPLICATED},
        replicate_scale=0.9,
    )
    mart = totals(build, 5, "published").loc["vehicles"]
    row = build.row(f"from travel_total({HOMES}, 'vehicles', weight := 'preferred_weight_5day')")
    assert (row.moe, row.interval_method) == (pytest.approx(mart["moe"]), "taylor")
    assert "without replicates" in row.warning
    assert "without replicates" in mart["warning"]


def test_our_replicates_are_the_default_of_functions_where_the_marts_quote_them(tmp_path):
    build = build_survey(tmp_path, made_survey(), replicates=GROUPS, intervals="replicates")
    for days, weight in {7: "preferred_weight", 5: "weight_5day"}.items():
        row = build.row(f"from travel_total({TRIPS}, 'miles', weight := '{weight}')")
        mart = totals(build, days).loc["person_miles"]
        assert [row.moe, mart["moe"]] == pytest.approx([T_9 * mart["replicate_se"]] * 2)


@pytest.mark.parametrize(
    ("source", "weight", "times"),
    [
        ("(from marts.travel_trips where miles > 5)", "preferred_weight", 1),
        ("(from marts.travel_trips where miles > 5)", "published_weight / 365", 1 / 365),
        (
            "(select * replace (2 * preferred_weight as preferred_weight)"
            " from marts.travel_trips where miles > 5)",
            "preferred_weight",
            2,
        ),
        (
            "(select t.*, p.age from marts.travel_trips as t"
            " join marts.travel_people as p using (household_id, person_id) where miles > 5)",
            "preferred_weight",
            1,
        ),
        (
            "marts.travel_households as h"
            " join (from marts.travel_trips where miles > 5) as t using (household_id)",
            "t.preferred_weight",
            1,
        ),
        (
            "(from marts.travel_households join marts.travel_trips using (household_id)"
            " where miles > 5)",
            "preferred_weight_1",
            1,
        ),
    ],
)
def test_a_filtered_or_joined_source_keeps_its_replicates(supplied, source, weight, times):
    supplied.ref("travel_trips")
    trips = weighted_survey()["trips"].query("miles > 5")
    found = supplied.value("select moe from travel_total(?, '1', weight := ?)", source, weight)
    assert found == pytest.approx(times * T_9 * jackknife_se(trips, np.sum))


def test_a_source_without_its_replicates_is_refused(supplied):
    source = "(select household_id, preferred_weight from marts.travel_households)"
    with pytest.raises(duckdb.Error, match="published_replicate_weights"):
        supplied.table(f"from travel_total('{source}', '1')")


def test_wilsons_limits_and_p_values_follow_the_replicates(supplied):
    homes = weighted_survey()["households"]
    is_low = (homes["income"] == "low").to_numpy()
    share = supplied.row(f"from travel_shares({HOMES}, 'income') where category = 'low'")
    se = jackknife_se(homes, lambda weights: np.average(is_low, weights=weights))
    size = share.estimate * (1 - share.estimate) / se**2
    assert (share.se, share.moe) == pytest.approx((se, T_9 * se))
    for limit in [share.wilson_low, share.wilson_high]:
        assert abs(share.estimate - limit) == pytest.approx(
            T_9 * (limit * (1 - limit) / size) ** 0.5
        )
    gap = supplied.row(
        f"from travel_difference({HOMES}, 'vehicles', 'size > 2', reference := true)"
    )
    assert gap.p_value == pytest.approx(2 * stats.t.sf(abs(gap.estimate) / gap.replicate_se, 9))


def test_diff_measures_a_change_in_the_quoted_error(supplied, variants):
    changes, _ = changed_figures(
        supplied.whole().connection, variants(confidence=0.9).whole().connection
    )
    homes = weighted_survey()["households"]
    figure = "breakdown=total days=7 measure=vehicles method=published"
    assert changes.set_index("figure")["se"][figure] == pytest.approx(
        jackknife_se(homes, homes["vehicles"].dot)
    )


def test_replicates_that_are_not_mapped_are_named_beside_the_figures(tmp_path):
    homes = weighted_survey()["households"]
    tables = {"households": with_replicates(homes, jackknife(homes))}
    build = build_survey(tmp_path, tables, survey_tables={"households": WEIGHTED})
    assert vehicles(build)["warning"] == "columns of replicates are not used"


def four_homes(folder, replicates, weights=(10, 20, 30, 40)):
    homes = pd.DataFrame({"household_id": range(4), "vehicles": [1, 0, 2, 1], "w": weights})
    tables = {"households": with_replicates(homes, np.array(replicates, float))}
    return build_survey(folder, tables, survey_tables={"households": REPLICATED}, replicate_scale=1)


@pytest.mark.parametrize("unit", [1, 1 / 25])
def test_factors_are_multiplied_by_the_weight(tmp_path, unit):
    # Also where the weights average 1. The total is 110, and the replicates' are 140 and 80.
    factors = [[2, 0], [0, 2], [2, 0], [0, 2]]
    build = four_homes(tmp_path, factors, unit * np.array([10, 20, 30, 40]))
    assert vehicles(build)["replicate_se"] == pytest.approx(unit * np.hypot(30, 30))
    notes = "select row_count from marts.input_notes where note like '%they are factors%'"
    assert build.value(notes) == 4


def test_negative_replicates_count_as_they_are(tmp_path):
    # The total is 110, and the replicates' are 95 and 125.
    build = four_homes(tmp_path, [[-5, 25], [20, 20], [30, 30], [40, 40]])
    assert vehicles(build)["replicate_se"] == pytest.approx(np.hypot(15, 15))


@pytest.mark.parametrize("times", [0.5, 1.3, 365])
def test_replicates_that_are_neither_weights_nor_factors_stop_the_build(tmp_path, times):
    replicates = times * np.array([[9, 11], [21, 19], [29, 31], [41, 39]])
    with pytest.raises(InputError, match="weights add up to 100, but the replicates to"):
        vehicles(four_homes(tmp_path, replicates))


def test_the_cases_of_supplied_replicates(shared):
    unused = case(shared, "supplied_replicates_unused")
    row = unused.row(f"from travel_total({HOMES}, 'vehicles')")
    assert (round(row.moe), round(row.se, 1)) == (2955, 1306.4)
    assert vehicles(unused)["moe"] == pytest.approx(row.moe)
    factors = vehicles(case(shared, "replicates_are_factors"))
    assert (factors["estimate"], round(factors["replicate_se"], 1)) == (11749, 1074.9)
    negative = vehicles(case(shared, "negative_replicates"))
    assert (negative["estimate"], round(negative["replicate_se"], 2)) == (863, 557.56)


def test_the_case_of_few_clusters(shared):
    row = case(shared, "few_clusters_t").row(f"from travel_mean({HOMES}, 'vehicles')")
    assert (round(row.se, 4), round(row.moe, 4), row.df) == (0.0679, 0.1439, 16)


@pytest.fixture(scope="module")
def clustered(tmp_path_factory):
    """Three strata of four clusters: nine degrees of freedom."""
    folder = tmp_path_factory.mktemp("clustered")
    homes = weighted_survey()["households"]
    homes["psu"] = homes["household_id"] % 4
    homes["rent"] = np.random.default_rng(1).lognormal(7, 0.5, len(homes))
    mapped = {"households": {"columns": {"published_weight": "w", "cluster": "psu"}}}
    return folder, build_survey(folder, {"households": homes}, survey_tables=mapped)


def test_a_margin_is_t_on_clusters_less_strata(clustered):
    _, build = clustered
    mart = build.table("from marts.travel_estimates where se > 0")
    assert len(mart) > 4
    assert mart["moe"].to_numpy() == pytest.approx(T_9 * mart["se"])


def test_limits_and_p_values_of_few_clusters_are_rs(clustered):
    folder, build = clustered
    wanted = in_r(
        """
        suppressMessages(library(survey))
        homes <- read.csv("households.csv")
        design <- svydesign(~psu, strata = ~stratum, weights = ~w, data = homes, nest = TRUE)
        cat(confint(svymean(~vehicles, design), df = degf(design)), "")
        cat(coef(svyquantile(~rent, design, 0.5)), confint(svyquantile(~rent, design, 0.5)), "")
        cat(SE(svyquantile(~rent, design, 0.5)), "")
        slope <- svyglm(vehicles ~ I(size > 2), design)
        cat(summary(slope, df.resid = degf(design))$coefficients[2, 4])
        """,
        folder,
    )
    found = [
        *build.row(f"select low, high from travel_mean({HOMES}, 'vehicles')"),
        *build.row(f"select estimate, low, high, se from travel_quantile({HOMES}, 'rent', 0.5)"),
        *build.row(
            f"select p_value from travel_difference({HOMES}, 'vehicles', 'size > 2',"
            " reference := false)"
        ),
    ]
    # Our t has three decimals.
    assert found == pytest.approx(wanted, rel=1e-4)


def test_strata_of_one_household_each_still_give_an_interval(tmp_path):
    homes = pd.DataFrame({"household_id": range(10), "stratum": range(10), "w": 1})
    tables = {"households": homes.assign(vehicles=homes["household_id"] % 3)}
    row = vehicles(build_survey(tmp_path, tables, survey_tables={"households": WEIGHTED}))
    assert row["moe"] == pytest.approx(T_9 * row["se"])


def test_r_gets_the_quoted_interval_from_exported_supplied_replicates(supplied, tmp_path):
    folder = exported(supplied, tmp_path)
    assert {one.stem for one in folder.glob("*.csv")} == {"households", "persons", "trips"}
    [advice] = re.findall(r"R:\n(.*)\nStata:", (folder / "README.txt").read_text(), re.DOTALL)
    wanted = in_r(
        advice.replace("households.csv", "trips.csv")
        + "total <- survey::svytotal(~one, update(design, one = 1))\n"
        "cat(coef(total), confint(total, df = survey::degf(design)))",
        folder,
    )
    found = supplied.row(f"select estimate, low, high from travel_total({TRIPS}, '1')")
    assert found == pytest.approx(wanted, rel=1e-5)


def test_published_weights_are_exported_with_a_bootstrap_of_their_own(both, tmp_path):
    folder = exported(both, tmp_path)
    trips = pd.read_csv(folder / "trips.csv")
    quoted = totals(both, method="published").loc["person_trips"]
    assert trips["weight"].sum() == pytest.approx(quoted["estimate"])
    gaps = trips.filter(like="rep").sum() - trips["weight"].sum()
    # The error from 200 replicates has a relative error of 5%.
    assert np.sqrt(np.mean(gaps**2)) == pytest.approx(quoted["se"], rel=0.15)
    assert "scale = 1/200\ndegrees of freedom = 199" in (folder / "README.txt").read_text()


def test_the_workbooks_trip_weights_add_up_to_the_quoted_trips(both):
    sheets = {one.name: one.rows for one in travel_tables(both.whole().connection)}
    assert sheets["Weighting A1"].set_index("stratum")["sum"]["all"] == pytest.approx(
        weighted_survey()["trips"]["w"].sum()
    )


def test_functions_and_facts_take_published_weights_with_the_answers_as_given(tmp_path):
    tables = weighted_survey()
    tables["households"].loc[:23, "income"] = None
    mapped = dict.fromkeys(["households", "persons", "trips"], WEIGHTED)
    build = build_survey(tmp_path, tables, survey_tables=mapped, travel_breakdowns=["income"])
    mart = (
        "select estimate from marts.travel_estimates where days = 7 and breakdown = 'income'"
        " and income = 'low' and measure = ? and method = ?"
    )
    trips = build.value(mart, "person_trips", "published")
    call = f"select estimate from travel_total({TRIPS}, '1', group_by := 'income')"
    facts = "select sum(person_trips) from marts.travel_trip_facts where household_income = 'low'"
    assert build.value(f"{call} where income = 'low'") == pytest.approx(trips)
    assert build.value(facts) == pytest.approx(trips)
    ours = "select sum(weight) from marts.travel_households where income_imputed = 'low'"
    assert build.value(ours) == pytest.approx(build.value(mart, "households", "computed"))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("travel_total(5, 'miles')", "source must be text"),
        (f"travel_mean({TRIPS}, null)", "value must be text"),
        (f"travel_ratio({TRIPS}, 'miles', ['miles'])", "denominator must be text"),
        (f"travel_shares({TRIPS}, 1)", "category must be text"),
        ("travel_shares('marts.travel_trips, range(9)', 'miles + range / 99')", "classes"),
        (f"travel_total({TRIPS}, '1', group_by := 1)", "group_by must be text"),
        (f"travel_total({TRIPS}, '1', weight := 1)", "weight must be text"),
        (f"travel_total({TRIPS}, '1', replicate_scale := true)", "must be a number"),
        (f"travel_quantile({TRIPS}, 'miles', true)", "probability must be a number"),
        (f"travel_rate({TRIPS}, '1', among := 'vehicles')", "among must be a condition"),
    ],
)
def test_an_argument_of_the_wrong_type_is_named(supplied, call, words):
    with pytest.raises(duckdb.InvalidInputException, match=words):
        supplied.table(f"from {call}")
