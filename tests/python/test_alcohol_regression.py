"""Regression formulas, their errors, and their fits against R's."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from macro_runner import macros

from roadtally.errors import InputError
from roadtally.kernels.alcohol.formula import parse_formula
from roadtally.kernels.alcohol.regression import fit_imputations
from roadtally.settings import Regression, load_settings
from roadtally.steps.alcohol.regression_fits import fit_regressions


@pytest.fixture
def people():
    """Men: 30 of 40 at .08+. Women: 10 of 40. Nobody in a bus drank."""
    return duckdb.connect().sql("""
        select
            2020 as year, 'US' as area, 'OH' as state, 'driver' as role,
            20 + i % 7 as age, 2 * age as twice_age,
            if(i < 40, 'male', 'female') as sex, if(i >= 75, 'bus', 'o''car') as vehicle_type,
            'day' as time_of_day, 'weekday' as week_part, 'single_vehicle' as crash_type,
            if(i % 2 = 0, ['dwi', 'crash'], ['none']) as prior_record,
            if(i between 10 and 49, [8, 20], [0, 0]) as bacs, bacs as preferred_bacs,
            'glom' as preferred_method
        from range(80) as numbers (i)
    """)


def fitted(people, formula, family="logistic", **where):
    regression = Regression(family=family, formula=formula, where=where)
    fits = fit_regressions({"mine": regression}, people, None, None, {}, ["bac", *people.columns])
    return fits.to_pandas().query("imputation == 1").set_index("term")


def test_a_log_odds_ratio_by_hand(people):
    row = fitted(people, "BAC >= 8 ~ Sex").loc["sex=male"]
    assert (row.estimate, row.variance) == pytest.approx((np.log(9), 2 / 30 + 2 / 10), rel=1e-5)
    assert (row.reference_level, row.n) == ("female", 80)


def test_terms_cross_and_compare(people):
    terms = fitted(people, "bac ~ sex * (prior_record = dwi)", "linear", vehicle_type="o'car")
    assert list(terms.index) == [
        *["intercept", "sex=male", "prior_record = dwi", "sex=male:prior_record = dwi"]
    ]
    assert set(terms.n) == {75}


@pytest.mark.parametrize(
    ("formula", "where", "message"),
    [
        ("bac >= 8 ~ vehicle_type", {}, 'separation: "vehicle_type=o\'car" predicts'),
        ("bac >= 8 ~ sexx", {}, 'Did you mean "sex"'),
        ("bac >= .08 ~ sex", {}, "Write .08 as 8"),
        ("bac ~ sex", {}, "not true or false"),
        ("bac >= 8 ~ age + twice_age", {}, '"twice_age" is constant or repeats'),
        ("bac >= 30 ~ sex", {}, "everyone has the same outcome"),
        ("bac >= 8 ~ prior_record", {}, "Name one"),
        ("bac >= 8 ~ sex > male", {}, "has no order"),
        ("bac >= 8 + sex", {}, 'needs one "~"'),
        ("bac >= 8 ~ age", {"sex": "man"}, 'Nobody has the sex "man"'),
        ("bac >= 8 ~ age", {"sex": "male", "vehicle_type": "bus"}, "nobody meets its where"),
        ("bac >= 8 ~ age", {"bac": 8}, "cannot select on bac"),
        ("bac >= 8 ~ age", {"year": 1999}, 'Nobody has the year "1999"'),
    ],
)
def test_a_model_that_cannot_be_fitted_says_why(people, formula, where, message):
    with pytest.raises(InputError, match=f'(?s)^The regression "mine".*{message}'):
        fitted(people, formula, **where)


@pytest.mark.parametrize(
    "term",
    [
        "__import__('pathlib').Path('PATH').touch()",
        "I(open('PATH', 'w'))",
        "{open('PATH', 'w')}",
        "age); copy (select 1) to 'PATH'; --",
        "sex = \"male'); copy (select 1) to 'PATH'; --\"",
    ],
)
def test_a_formula_cannot_run_code(people, tmp_path, term):
    with pytest.raises(InputError, match=r"not understood|Nobody has"):
        fitted(people, "bac >= 8 ~ " + term.replace("PATH", str(tmp_path / "ran")))
    assert not (tmp_path / "ran").exists()


def test_the_default_is_left_out_with_a_note_where_it_cannot_be_fitted(people):
    [row] = fit_regressions(
        load_settings({}).regressions, people, None, None, {}, ["bac", *people.columns]
    ).to_pylist()
    assert (row["estimate"], row["n"]) == (None, 80)
    assert "left out" in row["note"]


@pytest.mark.parametrize(("model", "outcome"), [("linear", "y"), ("logistic", "z")])
def test_pooled_regressions_equal_mitools(shared, model, outcome):
    rows = pd.read_csv(shared / "reference/r/pool_regression_input.csv")
    formula = parse_formula(f"{outcome} ~ x1 + x2 + g")
    values = {factor: rows[factor.column].to_numpy() for factor in formula.factors}
    counts = np.ones(len(rows), int)
    fits = fit_imputations(formula, model, values, rows.imputation.to_numpy(), counts)
    connection = duckdb.connect()
    connection.register("fits", pd.DataFrame(one.as_row() for one in fits))
    ours = connection.sql(macros().rubin_pool("fits", "estimate", "variance", ["term"])).df()
    expected = pd.read_csv(shared / "reference/r/pool_regression_results.csv")
    expected = expected[expected.model == model].sort_values("term")
    assert ours.sort_values("term")[["estimate", "se", "df"]].to_numpy() == pytest.approx(
        expected[["estimate", "se", "df_mitools"]].to_numpy(), rel=1e-3 if outcome == "z" else 1e-9
    )
