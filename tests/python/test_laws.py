"""Regressions across years: against statsmodels on the people themselves, and a known effect."""

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from fars_damage import made_up
from quick_build import QuickBuild

from roadtally.errors import InputError
from roadtally.settings import Regression
from roadtally.states import state_names
from roadtally.steps.alcohol.regression_fits import fit_regressions
from studies.laws import EFFECT, summary

STATES = list(state_names())[:24]
LAW = {
    "family": "linear",
    "formula": "bac >= 8 ~ treated + sex + category(state) + category(year)",
    "across_years": True,
    "treated_from": {state: 2002 + no % 2 for no, state in enumerate(STATES[:10])},
}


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
        " case when year > 2000 then bacs::tinyint[] end as published_bacs from people"
    )
    law, modelled = Regression(**LAW | changes), ["bac", "treated", *relation.columns]
    return fit_regressions({"law": law}, relation, {}, modelled).to_pandas()


@pytest.mark.parametrize("cluster", ["state", "crash"])
@pytest.mark.parametrize(("family", "fit"), [("linear", smf.ols), ("logistic", smf.logit)])
def test_estimates_and_clustered_errors_are_statsmodels(people, family, fit, cluster):
    ours = fitted(people, family=family, cluster=cluster).query("imputation == 2").set_index("term")
    rows = people.assign(
        over=[int(bacs[1] >= 8) for bacs in people.bacs],
        treated=(people.year >= people.state.map(LAW["treated_from"])).astype(int),
    )
    groups = rows.groupby(["state"] if cluster == "state" else ["year", "st_case"]).ngroup()
    theirs = fit("over ~ treated + sex + state + C(year)", rows).fit(
        cov_type="cluster", cov_kwds={"groups": groups}
    )
    for term, name in {"treated": "treated", "sex=male": "sex[T.male]"}.items():
        row = ours.loc[term]
        assert (row.estimate, row.variance**0.5) == pytest.approx(
            (theirs.params[name], theirs.bse[name]), rel=1e-7
        )
        assert row.inference == f"clustered by {cluster}"
    assert ("set cluster to state" in str(ours.warning["treated"])) == (cluster == "crash")


def test_nhtsas_imputations_are_used_only_if_every_year_has_them(people):
    assert set(fitted(people).method) == {"glom"}
    assert set(fitted(people, where={"year": [2001, 2002, 2003]}).method) == {"glom", "published"}


def test_a_law_from_before_the_years_does_not_count_as_a_tenth_state(people):
    fits = fitted(people, treated_from=LAW["treated_from"] | {STATES[0]: 1990})
    assert set(fits.query("term == 'treated'").inference) == {"placebo"}
    assert "AL does not start within the years" in fits.note.dropna().item()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"across_years": False}, "Add across_years"),
        ({"treated_from": {}}, "needs treated_from"),
        ({"formula": "bac >= 8 ~ treated + state + year"}, r"category\(state\) and category"),
        ({"formula": "bac >= 8 ~ treated * sex + state + category(year)"}, "by itself"),
        ({"treated_from": {"WY": 2002}}, "names WY, which has nobody"),
        ({"treated_from": {"AL": 2000}}, "a year before its law"),
        ({"treated_from": {"AL": 2002}, "where": {"state": STATES[:5]}}, "and there are 4"),
    ],
)
def test_a_design_that_cannot_show_an_effect_is_refused(people, changes, words):
    with pytest.raises(InputError, match=words):
        fitted(people, **changes)


def test_the_mart_has_one_fit_for_the_years_and_no_interval_for_a_states_own_effect(tmp_path):
    for year in [2021, 2022]:
        made_up(year).but(vehicle_miles=None).write(tmp_path / str(year))
    law = LAW | {"treated_from": {"Texas": 2022}, "where": {"role": "driver"}}
    build = QuickBuild(fars_path=tmp_path, imputations=3, regressions={"law": law})
    rows = build.table("from marts.alcohol_regressions where is_preferred").set_index("term")
    effect = rows.loc["treated"]
    assert (effect.first_year, effect.year, effect.method) == (2021, 2022, "published")
    assert effect.inference == "placebo"
    assert effect.low < 0 < effect.high
    assert effect.se > effect.clustered_se
    assert rows.loc["state=OH", ["low", "p_value"]].isna().all()
    assert "too few clusters" in rows.warning["state=OH"]


@pytest.mark.parametrize("treated", [1, 10])
@pytest.mark.slow
def test_a_simulated_effect_is_recovered_and_covered(treated):
    figures = summary(treated, drift=0.015, repetitions=40)
    assert abs(figures["estimate"] - EFFECT) < 3 * figures["its_error"]
    assert figures["coverage"] >= 0.9
