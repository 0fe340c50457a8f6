"""The imputation's kernels, against dense algebra, other libraries and a known truth."""

import duckdb
import numpy as np
import pyarrow as pa
import pytest
from scipy import stats
from scipy.special import expit
from sklearn.linear_model import LogisticRegression
from threadpoolctl import threadpool_limits

from roadtally.errors import InputError
from roadtally.kernels.alcohol.covariates import CELL_COLUMNS, Term
from roadtally.kernels.alcohol.design import design_of
from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.hiding import hiding_chances
from roadtally.kernels.alcohol.imputation import completed, fit, impute
from roadtally.kernels.alcohol.people import UNTESTED, People, with_reference
from roadtally.kernels.alcohol.posterior import fit_box_cox, fit_logistic
from roadtally.settings import load_settings
from roadtally.steps.alcohol.imputations import impute_hidden, impute_people
from roadtally.steps.alcohol.years import cells_from


@pytest.fixture(autouse=True, scope="module")
def _one_thread():
    with threadpool_limits(1):
        yield


def words(count, **columns):
    """Covariates that are not given are unknown."""
    return pa.table({name: columns.get(name, ["unknown"] * count) for name in CELL_COLUMNS})


def people_with(bac, is_tested, **columns):
    tested_bac = np.where(is_tested, bac, UNTESTED)
    rows = np.arange(len(bac))
    return People(cells_from(words(len(bac), **columns)), rows, tested_bac, rows.astype(np.uint64))


def bacs_with(random, chance, mean=16.0):
    level = np.clip(random.gamma(4, mean / 4, len(chance)), 1, 94).astype(int)
    return level * (random.random(len(chance)) < chance)


def imputed(people, count=20, seed=0, state_effects=True):
    draws = impute(fit(people, state_effects), people, count, Dice((seed,)))
    return completed(people, draws)


def records(tested_bac, year=2001):
    count = len(tested_bac)
    alike = {"year": year, "area": "US", "veh_no": 1, "per_no": 1, "role": "driver"}
    return pa.table(
        {name: [value] * count for name, value in alike.items()}
        | {"st_case": range(count), "tested_bac": pa.array(tested_bac, mask=tested_bac == UNTESTED)}
    )


def year_of(people, year=2001, step=impute_people, **settings):
    rows = records(people.tested_bac, year)
    for name, factor in people.cells.items():
        rows = rows.append_column(name, [np.array(factor.levels)[factor.codes[people.cell]]])
    return step(duckdb.from_arrow(rows), load_settings(settings))


def dense(design, columns):
    """The design matrix, from its labels alone."""
    rows = len(columns["state"])
    matrix = np.ones((rows, len(design.labels)))
    for at, (term, category) in enumerate(design.labels):
        if term != "intercept":
            for name, level in zip(term.split("+"), category.split("+"), strict=True):
                matrix[:, at] *= columns[name] == level
    return matrix


@pytest.fixture(scope="module")
def small():
    random = np.random.default_rng(1)
    sizes = {"state": 50, "sex": 2, "model_age": 7, "model_hour": 5}
    columns = {name: random.integers(size, size=3000).astype(str) for name, size in sizes.items()}
    terms = [Term((), 2.5), *(Term((name,), 0.7) for name in sizes)]
    terms += [Term(("state", "model_age"), 0.2), Term(("sex", "model_hour"), 0.3)]
    design = design_of(cells_from(words(3000, **columns)), terms)
    return design, dense(design, columns)


def test_the_design_multiplies_as_its_dense_matrix_does(small):
    design, matrix = small
    random = np.random.default_rng(2)
    rows, width = matrix.shape
    coefficients, weights = random.normal(size=width), random.random(rows)
    half = random.normal(size=(width, width))
    assert len(design.spans) > 1
    assert design.times(coefficients) == pytest.approx(matrix @ coefficients)
    assert design.column_sums(weights) == pytest.approx(weights @ matrix)
    assert np.allclose(design.cross_products(weights), (matrix.T * weights) @ matrix)
    assert np.allclose(design.variances(half), np.sum(matrix @ (half + half.T) * matrix, axis=1))


def test_the_logistic_fit_is_scikit_learns_ridge_with_laplaces_errors(small):
    design, matrix = small
    random = np.random.default_rng(3)
    chances = expit(matrix @ random.normal(0, design.prior_sd / 2))
    trials = np.full(len(matrix), 40.0)
    successes = random.binomial(40, chances).astype(float)
    ridge = LogisticRegression(fit_intercept=False, solver="newton-cholesky", tol=1e-8).fit(
        np.vstack([matrix, matrix]) * design.prior_sd,
        np.repeat([1, 0], len(matrix)),
        sample_weight=np.concatenate([successes, trials - successes]),
    )
    mode = ridge.coef_[0] * design.prior_sd
    fitted = expit(matrix @ mode)
    precision = (matrix.T * trials * fitted * (1 - fitted)) @ matrix + np.diag(design.prior_sd**-2)
    errors = np.sqrt(np.diag(np.linalg.inv(precision)))

    posterior = fit_logistic(design, trials, successes)
    assert np.abs((posterior.mean - mode) / errors).max() < 0.1
    assert posterior.standard_errors() == pytest.approx(errors, rel=0.01)
    draws = [posterior.draw(Dice((n,)), design.keys) for n in range(1000)]
    assert np.std(draws, axis=0) == pytest.approx(errors, rel=0.1)


@pytest.mark.parametrize("power", [0.0, 0.5, 1.0])
def test_the_box_cox_power_is_scipys(power):
    normal = np.random.default_rng(4).normal(0, 0.2, 20_000)
    values = np.round(40 * (np.exp(normal) if power == 0 else (1 + power * normal) ** (1 / power)))
    design = design_of(cells_from(words(len(values))), [Term((), 2.5)])
    found, _ = fit_box_cox(design, values.astype(int))
    assert found == pytest.approx(stats.boxcox_normmax(values, method="mle"), abs=0.01)
    assert found == pytest.approx(power, abs=0.1)


@pytest.fixture(scope="module")
def suspected():
    """Police test those whom they suspect, and the suspected drink more often and more."""
    random = np.random.default_rng(5)
    is_suspected = random.random(40_000) < 0.25
    bac = bacs_with(random, np.where(is_suspected, 0.9, 0.1), np.where(is_suspected, 18, 9))
    is_tested = random.random(len(bac)) < np.where(is_suspected, 0.8, 0.3)
    return bac, people_with(bac, is_tested, police_drinking=np.where(is_suspected, "yes", "no"))


@pytest.mark.parametrize("threshold", [1, 5, 8, 10, 15, 25])
def test_imputation_removes_the_bias_of_the_tested(suspected, threshold):
    bac, people = suspected
    truth = np.mean(bac >= threshold)
    assert np.mean(bac[people.is_tested] >= threshold) > 1.4 * truth
    assert np.mean(imputed(people, 5) >= threshold) == pytest.approx(truth, abs=0.006)


def test_tests_are_kept_and_draws_are_levels_that_were_seen(suspected):
    bac, people = suspected
    bacs = imputed(people, 3)
    assert (bacs[people.is_tested] == bac[people.is_tested, None]).all()
    assert set(np.unique(bacs)) == set(bac[people.is_tested])


def test_draws_are_proper():
    """With 100 tests for 10,000 people, nearly all doubt is about the parameters."""
    bac = np.tile([0, 0, 0, 12, 20], 2000)
    bacs = imputed(people_with(bac, np.arange(len(bac)) < 100), 300)
    assert np.std(np.mean(bacs > 0, axis=0)) == pytest.approx(np.sqrt(0.4 * 0.6 / 100), rel=0.15)
    high_among_drinkers = np.sum(bacs == 20, axis=0) / np.sum(bacs > 0, axis=0)
    assert np.std(high_among_drinkers) == pytest.approx(np.sqrt(0.5 * 0.5 / 40), rel=0.2)


def test_a_rare_outcome_is_not_inflated_by_the_draws():
    """Draws around the mode would give a quarter too many."""
    bac = np.tile([15] + [0] * 99, 50)
    bacs = imputed(people_with(bac, np.arange(len(bac)) < 100), 2000)
    grid = np.linspace(-15, 3, 2000)
    density = stats.norm.pdf(grid, 0, 2.5) * stats.binom.pmf(1, 100, expit(grid))
    exact = np.average(expit(grid), weights=density)
    assert np.mean(bacs[100:] > 0) == pytest.approx(exact, rel=0.06)


@pytest.mark.parametrize(
    "column", ["state", "model_class", "person_type", "week_part", "prior_record", "age_group"]
)
def test_a_published_group_keeps_its_own_share(column):
    random = np.random.default_rng(6)
    is_member = np.arange(12_000) < 3000
    bac = bacs_with(random, np.where(is_member, 0.6, 0.2))
    is_tested = random.random(len(bac)) < 0.4
    people = people_with(bac, is_tested, **{column: np.where(is_member, "a", "b")})
    assert np.mean(imputed(people, 5)[is_member] > 0) == pytest.approx(0.6, abs=0.04)
    if column == "state":
        without = imputed(people, 5, state_effects=False)
        assert np.mean(without[is_member & ~is_tested] > 0) == pytest.approx(0.3, abs=0.03)


def test_a_class_without_tests_borrows_from_the_others():
    random = np.random.default_rng(7)
    classes = np.repeat(["bus", "passenger_car", "pickup", "van", "utility"], 1000)
    police = random.choice(["yes", "no"], len(classes))
    bac = bacs_with(random, np.where(police == "yes", 0.95, 0.03))
    people = people_with(bac, classes != "bus", model_class=classes, police_drinking=police)
    drank = imputed(people, 100) > 0
    assert drank[(classes == "bus") & (police == "yes")].mean() > 0.85
    assert drank[(classes == "bus") & (police == "no")].mean() < 0.1
    # Some doubt about a class that nobody tested stays in its interval.
    spreads = [np.std(drank[classes == "bus"].mean(axis=0)), np.sqrt((0.95 * 0.05 + 0.03) / 2000)]
    assert spreads[0] > 1.5 * spreads[1]


@pytest.mark.parametrize(
    "tested_bac",
    [[15], [15, -1], [15, 15, 15, -1], [0, 0, 94, -1, -1], [3, 8, 0], [8] + [-1] * 50],
    ids=str,
)
def test_the_thinnest_years_are_imputed_and_validated(tested_bac):
    bac = np.array(tested_bac)
    people = people_with(bac, bac >= 0, sex=np.resize(["male", "female"], len(bac)))
    imputations = year_of(people)
    assert len(year_of(people, step=impute_hidden, validate=True)) < len(bac)
    bacs = np.array(imputations["bacs"].to_pylist())
    assert bacs.shape == (len(bac), 10)
    assert (bacs[bac >= 0] == bac[bac >= 0, None]).all()
    assert 0 <= bacs.min() <= bacs.max() <= 94
    errors = [one["se"] for one in year_of(people)["coefficients"][0].as_py()]
    assert errors
    assert np.isfinite(errors).all()


@pytest.mark.parametrize(
    ("tested_bac", "found"), [([-1, -1], "no test result"), ([0, 7, -1], "2 test results")]
)
def test_a_year_without_a_test_over_the_limit_is_refused(tested_bac, found):
    bac = np.array(tested_bac)
    with pytest.raises(InputError, match=f"FARS 2001 .*{found}.*ALC_RES"):
        year_of(people_with(bac, bac >= 0))


def test_results_are_hidden_where_the_real_gaps_are(suspected):
    _, people = suspected
    chances = hiding_chances(people, 0.25)
    is_suspected = people.cells["police_drinking"].codes[people.is_tested] == 1
    odds = chances / (1 - chances)
    assert chances.mean() == pytest.approx(0.25)
    ratio = odds[~is_suspected].mean() / odds[is_suspected].mean()
    assert ratio == pytest.approx((0.7 / 0.3) / (0.2 / 0.8), rel=0.1)


def test_draws_depend_on_seed_and_year_but_not_on_validation_or_thresholds(suspected):
    people = suspected[1].where(np.arange(40_000) < 2000)
    first = year_of(people)
    assert year_of(people, validate=True, bac_thresholds=[5]) == first
    assert year_of(people, imputations=20)["bacs"][7].as_py()[:10] == first["bacs"][7].as_py()
    assert year_of(people, seed=2)["bacs"] != first["bacs"]
    assert year_of(people, year=2002)["bacs"] != first["bacs"]


def test_the_order_of_rows_changes_no_draw():
    random = np.random.default_rng(8)
    columns = {name: random.integers(4, size=2000).astype(str) for name in CELL_COLUMNS[:6]}
    bac = np.where(random.random(2000) < 0.5, bacs_with(random, np.full(2000, 0.3)), UNTESTED)
    rows = pa.table(records(bac).to_pydict() | words(2000, **columns).to_pydict())
    in_order, shuffled = (
        impute_people(duckdb.from_arrow(table), load_settings({}))
        for table in (rows, rows.take(random.permutation(2000)))
    )
    assert in_order == shuffled


@pytest.mark.parametrize("factor", [0.25, 4])
def test_a_factor_multiplies_the_odds_of_drinking(factor):
    bac = np.tile([0, 0, 0, 15], 10_000)
    people = people_with(bac, np.arange(len(bac)) < 20_000)
    draws = impute(fit(people), people, 5, Dice((9,)))
    assert np.mean(draws.odds_needed <= factor) == pytest.approx(factor / (factor + 3), abs=0.01)


def test_the_dice_are_uniform_and_unrelated_for_near_keys_and_purposes():
    keys = np.arange(100_000, dtype=np.uint64)
    first, second = Dice((1, 0)).uniform(keys), Dice((1, 1)).uniform(keys)
    assert stats.kstest(first, "uniform").pvalue > 0.001
    for other in (second, np.roll(first, 1)):
        assert abs(np.corrcoef(first, other)[0, 1]) < 4 / np.sqrt(len(keys))


def test_removing_a_tested_drinker_changes_almost_nobody_elses_draws(suspected):
    people = suspected[1]
    is_kept = np.arange(len(people.cell)) != np.argmax(people.tested_bac >= 8)
    is_changed = imputed(people, 5)[is_kept] != imputed(people.where(is_kept), 5)
    assert is_changed.mean() < 0.001
    assert (imputed(people, 5) != imputed(people, 5, seed=1)).mean() > 0.1


def test_people_unlike_anyone_tested_follow_the_others():
    """If each of their eight unknowns added a wide prior, all would drink, or none."""
    random, is_unknown = np.random.default_rng(10), np.arange(2000) < 100
    names = "model_class model_age age_group sex restraint licence prior_incidents prior_dwi"
    columns = {
        name: np.where(is_unknown, "unknown", random.choice(["a", "b"], 2000))
        for name in names.split()
    }
    bac = bacs_with(random, np.full(2000, 0.3))
    drank = (imputed(people_with(bac, ~is_unknown, **columns), 300)[is_unknown] > 0).mean(axis=0)
    assert drank.mean() == pytest.approx(0.3, abs=0.06)
    assert drank.std() < 0.2


def test_a_state_borrows_what_it_has_not_tested_and_keeps_what_it_has():
    random = np.random.default_rng(11)

    def state(name, count, shift, tested_classes):
        classes = random.choice(["passenger_car", "large_truck"], count)
        bac = bacs_with(random, expit(shift - 2.5 * (classes == "large_truck")))
        is_tested = np.isin(classes, tested_classes) & (random.random(count) < 0.7)
        return bac, classes, people_with(bac, is_tested, model_class=classes, state=[name] * count)

    bac, classes, own = state("VA", 3000, 0.5, ["passenger_car"])
    *_, others = state("MD", 10_000, -0.5, ["passenger_car", "large_truck"])
    pooled = with_reference(own, [others.where(others.is_tested)])
    drank = completed(own, impute(fit(pooled), pooled, 20, Dice((0,)))) > 0
    for name in ("passenger_car", "large_truck"):
        is_in = classes == name
        assert drank[is_in].mean() == pytest.approx(np.mean(bac[is_in] > 0), abs=0.04)
    assert np.mean(imputed(own)[classes == "large_truck"] > 0) > 0.5
