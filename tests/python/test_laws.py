"""The effects of laws: against statsmodels and pyfixest, known effects, and the real .08 laws."""

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from fars_damage import made_up
from quick_build import QuickBuild
from report_page import chromium, dots, opened, report_of, table
from support import ROOT

from roadtally.cli.config import given_settings
from roadtally.errors import InputError
from roadtally.kernels.alcohol.clustering import effective_clusters
from roadtally.settings import Regression
from roadtally.states import state_names
from roadtally.steps.alcohol.regression_fits import fit_regressions
from studies.laws import Case, summary

STATES = list(state_names())[:24]
LAW = {
    "family": "linear",
    "formula": "bac >= 8 ~ treated + sex + category(state) + category(year)",
    "across_years": True,
    "treated_from": {state: 2002 + no % 2 for no, state in enumerate(STATES[:10])},
}
EFFECTS = "treated + category(state) + category(year)"
PER_MILE = {
    "family": "poisson",
    "formula": f"impaired_deaths ~ {EFFECTS}",
    "exposure": "vehicle_miles",
    "across_years": True,
}
TREATED = "from marts.alcohol_regressions where is_preferred and term = 'treated'"


@pytest.fixture(scope="module")
def people():
    rng, count = np.random.default_rng(1), 6000
    crash = rng.integers(0, 4000, count)
    bacs = list(12 * (rng.random((count, 2)) < 0.3))
    rows = {"state": np.array(STATES)[crash % 24], "year": 2000 + crash // 24 % 5, "area": "US"}
    rows |= {"st_case": crash % 2400, "sex": rng.choice(["female", "male"], count), "bacs": bacs}
    return pd.DataFrame(rows)


def fitted(people, **changes):
    connection = duckdb.connect()
    connection.register("people", people)
    relation = connection.sql(
        "select * replace (state::varchar as state, bacs::tinyint[] as bacs),"
        " bacs::tinyint[] as preferred_bacs,"
        " if(year = 2000, 'glom', if(year = 2004, 'emulated', 'published')) as preferred_method"
        " from people"
    )
    law, modelled = Regression(**LAW | changes), ["bac", "treated", *relation.columns]
    return fit_regressions({"law": law}, relation, None, None, {}, modelled).to_pandas()


def second(people, **changes):
    return fitted(people, **changes).query("imputation != 1").set_index("term")


def observed(people, laws=LAW["treated_from"], imputation=1):
    since = people.year - people.state.map(laws)
    return people.assign(
        over=[int(bacs[imputation] >= 8) for bacs in people.bacs], since=since, treated=since >= 0
    )


def shift(people, family, since=None, laws=LAW["treated_from"]):
    """The imputation estimator from statsmodels: one fit, and then an intercept on its offset."""
    shifts = []
    for rows in (observed(people, laws, imputation) for imputation in (0, 1)):
        target = rows.treated if since is None else rows.since.isin(since)
        fit = smf.glm("over ~ sex + state + C(year)", rows[~rows.treated & ~target], family=family)
        offset = fit.fit().predict(rows[target], which="linear")
        ones = np.ones(len(offset))
        shifts += list(sm.GLM(rows.over[target], ones, family, offset=offset).fit().params)
    return np.mean(shifts)


@pytest.mark.parametrize("cluster", ["state", "crash"])
@pytest.mark.parametrize(("family", "fit"), [("linear", smf.ols), ("logistic", smf.logit)])
def test_other_terms_and_their_errors_are_statsmodels_on_the_untreated(
    people, family, fit, cluster
):
    row = second(people, family=family, cluster=cluster).loc["sex=male"]
    rows = observed(people).query("not treated")
    groups = rows.groupby(["state"] if cluster == "state" else ["year", "st_case"]).ngroup()
    theirs = fit("over ~ sex + state + C(year)", rows).fit(
        cov_type="cluster", cov_kwds={"groups": groups}
    )
    expected = theirs.params["sex[T.male]"], theirs.bse["sex[T.male]"]
    assert (row.estimate, row.variance**0.5) == pytest.approx(expected, rel=1e-7)
    assert (row.inference, row.n) == (f"clustered by {cluster}", len(rows))


@pytest.mark.parametrize(
    ("name", "family"), [("linear", sm.families.Gaussian()), ("logistic", sm.families.Binomial())]
)
def test_the_effect_and_each_years_are_observed_against_predicted(people, name, family):
    ours, expected = second(people, family=name), {"treated": shift(people, family)}
    expected |= {f"years_since={since}": shift(people, family, [since]) for since in range(-3, 3)}
    assert ours.estimate[list(expected)].to_dict() == pytest.approx(expected, abs=1e-6)
    assert list(ours.treated_states[list(expected)]) == [10, 5, 10, 10, 10, 10, 5]
    assert set(ours.inference[list(expected)]) == {"placebo"}


def test_before_law_is_the_later_half_of_the_years_before_it(people):
    laws = dict.fromkeys(STATES[:10], 2004)
    ours = second(people, treated_from=laws).estimate["before_law"]
    assert ours == pytest.approx(shift(people, sm.families.Gaussian(), [-2, -1], laws), abs=1e-6)


def test_with_under_ten_placebos_the_error_is_the_jackknifes(people):
    laws = {state: 2002 + no % 2 for no, state in enumerate(STATES[:16])}
    ours, family = second(people, treated_from=laws).loc["treated"], sm.families.Gaussian()
    shifts = [shift(people[people.state != state], family, None, laws) for state in STATES]
    assert ours.inference == "jackknife"
    assert ours.variance == pytest.approx(23 * np.var(shifts))


def test_nhtsas_series_is_used_only_if_every_year_has_it(people):
    assert set(fitted(people).method) == {"glom"}
    assert set(fitted(people, where={"year": [2001, 2002, 2003]}).method) == {"glom", "published"}
    assert set(fitted(people, where={"year": [2001, 2003, 2004]}).method) == {"glom", "emulated"}


def test_a_state_that_always_has_the_law_is_left_out_and_counted(people):
    fits = fitted(people, treated_from=LAW["treated_from"] | {"AL": 1990})
    rest = {state: year for state, year in LAW["treated_from"].items() if state != "AL"}
    without = fitted(people.query("state != 'AL'"), treated_from=rest)
    assert list(fits.estimate.dropna()) == pytest.approx(list(without.estimate))
    [note] = fits.dropna(subset="note").itertuples()
    assert "in force in every year in AL" in note.note
    assert note.n == (people.state == "AL").sum()


def test_a_year_in_which_every_state_has_the_law_is_left_out(people):
    laws = dict.fromkeys(STATES, 2004) | LAW["treated_from"]
    fits = fitted(people, treated_from=laws)
    without = fitted(people.query("year < 2004"))
    assert list(fits.estimate.dropna()) == pytest.approx(list(without.estimate))
    assert "Every state has the law in 2004" in " ".join(fits.note.dropna())


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"across_years": False}, "Add across_years"),
        ({"treated_from": {}}, "needs treated_from"),
        ({"formula": "bac >= 8 ~ treated + state + year"}, r"category\(state\) and category"),
        ({"formula": "bac >= 8 ~ treated * sex + state + category(year)"}, "by itself"),
        ({"treated_from": {"WY": 2002}}, "names WY, which has nobody"),
        ({"treated_from": {"AL": 2000}}, "a year before its law"),
        ({"treated_from": dict.fromkeys(STATES, 2002)}, "another state has no law"),
        ({"treated_from": dict.fromkeys(STATES[1:], 2002)}, "and there are 1"),
        ({"treated_from": {"AL": 2002}, "where": {"state": STATES[:5]}}, "and there are 4"),
        ({"exposure": "population"}, "Only the family poisson"),
        (PER_MILE | {"exposure": None}, "needs an exposure"),
        (PER_MILE | {"formula": f"bac >= 8 ~ {EFFECTS}"}, "counts impaired_deaths or deaths"),
        (PER_MILE | {"formula": f"deaths ~ sex + {EFFECTS}"}, 'cannot have the term "sex"'),
        (PER_MILE | {"cluster": "crash"}, "Remove cluster"),
    ],
)
def test_a_design_that_cannot_show_an_effect_is_refused(people, changes, words):
    with pytest.raises(InputError, match=words):
        fitted(people, **changes)


def test_effective_states_take_people_as_independent_and_the_manual_says_so():
    """Carter, Schnepel and Steigerwald's perfectly correlated states would give 121 / 83."""
    members = np.array([[1.0], [1.0], [3.0]])
    assert effective_clusters(np.ones((1, 1)), np.ones(1), members) == pytest.approx([25 / 11])
    assert "independent within a state" in (ROOT / "docs/methods/alcohol.md").read_text()


@pytest.fixture(scope="module")
def nation(tmp_path_factory):
    """Four made-up years, of which NHTSA has not published the last."""
    folder, years = tmp_path_factory.mktemp("nation"), range(2019, 2023)
    for year in years:
        files = made_up(year).but(vehicle_miles=None)
        if year == 2019:
            files = files.but(accident=files["accident"].drop(columns="RUR_URB"))
        (files.but(miper=None) if year == 2022 else files).write(folder / f"fars/{year}")
    miles = pd.concat(made_up(2022)["vehicle_miles"].assign(year=year) for year in years)
    miles.to_csv(folder / "miles.csv", index=False)
    people = miles.assign(population=1e5 + (miles.vehicle_miles // 1e3)).query("year < 2022")
    people.to_csv(folder / "people.csv", index=False)
    laws = {"treated_from": {"Texas": 2021, "OH": 2022}}
    at_night = {"formula": "deaths ~ year + state", "where": {"time_of_day": "night"}}
    regressions = {
        "share": LAW | laws | {"where": {"role": "driver"}},
        "per_mile": PER_MILE | laws,
        "per_person": PER_MILE | at_night | {"exposure": "population"},
        "texas": PER_MILE | {"formula": "deaths ~ year", "where": {"state_name": "Texas"}},
        "rural": PER_MILE | {"formula": "deaths ~ year", "where": {"rural_urban": "rural"}},
    }
    return QuickBuild(
        fars_path=folder / "fars",
        vmt_path=folder / "miles.csv",
        population_path=folder / "people.csv",
        imputations=2,
        regressions=regressions,
    )


def test_the_mart_has_one_fit_for_the_years_and_no_interval_for_a_states_own_effect(nation):
    query = "from marts.alcohol_regressions where is_preferred and model = 'share'"
    rows = nation.table(query).set_index("term")
    effect = rows.loc["treated"]
    assert (effect.first_year, effect.year, effect.method) == (2019, 2022, "emulated")
    assert "2022 is Roadtally's estimate of NHTSA's figure" in effect.warning
    assert effect.low < 0 < effect.high
    assert effect.se > effect.clustered_se
    assert rows.lives_saved.isna().all()
    assert rows.loc["state=CA", ["low", "p_value"]].isna().all()
    assert "too few clusters" in rows.warning["state=CA"]


def test_lives_saved_are_the_predicted_less_the_published_fatalities(nation):
    effect = nation.row(f"{TREATED} and model = 'per_mile'")
    rows = nation.table("from marts.alcohol_performance")
    treated = rows.year >= rows.state.map({"TX": 2021, "OH": 2022})
    fit = smf.glm(
        "impaired_deaths ~ state + C(year)",
        rows[~treated],
        family=sm.families.Poisson(),
        exposure=rows.vehicle_miles[~treated],
    ).fit()
    predicted = fit.predict(rows[treated], exposure=rows.vehicle_miles[treated]).sum()
    assert effect.observed == pytest.approx(rows.impaired_deaths[treated].sum())
    assert effect.predicted == pytest.approx(predicted, rel=2e-3)
    assert effect.lives_saved == pytest.approx(effect.predicted - effect.observed)
    assert effect.lives_saved_low < 0 < effect.lives_saved_high
    assert effect.n == 4 * 51
    total = nation.row(
        "select sum(lives_saved) as saved from marts.alcohol_regressions where is_preferred"
    )
    assert total.saved == pytest.approx(effect.lives_saved)


def test_a_rate_per_person_counts_the_chosen_crashes_of_the_years_that_have_people(nation):
    query = "from marts.alcohol_regressions where is_preferred and model = 'per_person'"
    ours = nation.row(f"{query} and term = 'year'")
    rows = nation.table(
        "select year, state, sum(if(time_of_day = 'night', fatalities, 0)) as deaths"
        " from marts.alcohol_crashes group by all"
    ).merge(pd.read_csv(nation.settings["population_path"]))
    theirs = smf.glm(
        "deaths ~ year + state", rows, family=sm.families.Poisson(), exposure=rows.population
    ).fit(cov_type="cluster", cov_kwds={"groups": rows.groupby("state").ngroup()})
    assert (ours.estimate, ours.se) == pytest.approx(
        (theirs.params.year, theirs.bse.year), rel=1e-4
    )
    assert (ours.year, ours.n, ours.method) == (2021, 3 * 51, "none")
    assert any("lacks its population" in note for note in nation.warnings())


def test_a_year_that_lacks_the_column_of_where_is_no_year_without_fatalities(nation):
    ours = nation.row(
        "from marts.alcohol_regressions where is_preferred and model = 'rural' and term = 'year'"
    )
    assert (ours.first_year, ours.states) == (2020, "50 states and DC")
    assert abs(ours.estimate) < 0.1
    assert "are left out" in ours.warning


def test_one_states_trend_has_at_least_poissons_error(nation):
    ours = nation.row(
        "from marts.alcohol_regressions where is_preferred and model = 'texas' and term = 'year'"
    )
    rows = nation.table("from marts.alcohol_performance where state = 'TX'")
    assert ours.states == "TX"
    assert "estimate of NHTSA" not in str(ours.warning)
    theirs = smf.glm("deaths ~ year", rows, family=sm.families.Poisson()).fit()
    se = theirs.bse.year * max(theirs.pearson_chi2 / 2, 1) ** 0.5
    assert (ours.estimate, ours.se) == pytest.approx((theirs.params.year, se), rel=1e-4)


def test_the_report_draws_each_event_study(nation, tmp_path):
    rows = nation.table("from marts.alcohol_law_effects where model = 'per_mile'")
    assert list(rows.years_since) == [-3, -2, -1, 0, 1]
    assert list(rows.states) == [1, 2, 2, 2, 1]
    with chromium() as browser, opened(browser, report_of(nation, tmp_path)) as page:
        assert len(dots(page, "alcohol-law-1")) == 5
        shown = [float(row["Effect"]) for row in table(page, "alcohol-law-1")]
        assert shown == pytest.approx(list(rows.estimate), abs=6e-4)
        assert "lives saved" in page.inner_text("#alcohol-law-1")
        assert "states with the law: 2" in page.inner_text("#alcohol-law-1")


def case(shared, name, **changes):
    settings = given_settings(shared / f"cases/{name}/config.yml", [])
    settings["regressions"]["law"] |= changes
    return QuickBuild(**settings)


@pytest.mark.parametrize(
    ("name", "effect"), [("laws_staggered", -0.230), ("laws_already_in_force", -0.067)]
)
def test_laws_of_different_years_give_the_planted_effect(shared, name, effect):
    row = case(shared, name).row(TREATED)
    assert row.estimate == pytest.approx(effect, abs=5e-4)
    assert row.high < 0
    assert "diverging" not in str(row.warning)


def test_a_law_dated_too_late_shows_an_effect_before_it(shared):
    laws = given_settings(shared / "cases/laws_staggered/config.yml", [])["regressions"]["law"]
    late = {state: year + 2 for state, year in laws["treated_from"].items()}
    build = case(shared, "laws_staggered", treated_from=late)
    assert "already diverging" in build.row(TREATED).warning
    assert build.table("from marts.alcohol_law_effects").warning.str.contains("diverging").all()


@pytest.mark.parametrize("family", ["linear", "poisson"])
@pytest.mark.parametrize("treated", [1, 40])
@pytest.mark.slow
def test_a_simulated_growing_effect_is_recovered_and_covered(family, treated):
    figures = summary(Case(family, treated, grows=True), repetitions=200)
    assert abs(figures["bias"]) < 3 * figures["its_error"]
    assert figures["coverage"] >= 0.9
