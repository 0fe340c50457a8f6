"""Raking, trimming, the hot deck, replicates and the mail-out, without dbt."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from roadtally.errors import InputError
from roadtally.kernels.travel.conflicts import consistent
from roadtally.kernels.travel.hot_deck import MISSING, hot_deck, latest_donors
from roadtally.kernels.travel.levels import Scheme
from roadtally.kernels.travel.mailout import allocate
from roadtally.kernels.travel.margins import Margin, Margins
from roadtally.kernels.travel.raking import rake
from roadtally.kernels.travel.replicates import Run, perturbation, rao_wu, replicate
from roadtally.kernels.travel.trimming import trim, upper_fences
from roadtally.kernels.travel.weighting import Trimming, Units, weigh

seeded = settings(derandomize=True, max_examples=30, deadline=None, database=None)


def margin(name, values, targets):
    codes = pd.Index(list(targets)).get_indexer(list(values))
    return Margin(name, list(targets), codes, np.array(list(targets.values()), float))


def units(margins, trimming=None, strata=None):
    count = len(margins.margins[0].codes)
    strata = np.zeros(count, int) if strata is None else strata
    names = [str(one) for one in range(strata.max() + 1)]
    return Units("the test's weights", np.arange(count), strata, names, margins, trimming)


def random_margins(random, count=400):
    """Margins that some positive weights meet, one of them nested in another."""
    truth = random.lognormal(0, 0.6, count)
    columns = [random.permutation(count) % size for size in (2, 5, 7)]
    columns.append(columns[0] * 5 + columns[1])
    return [
        Margin(str(number), list(range(codes.max() + 1)), codes, np.bincount(codes, truth))
        for number, codes in enumerate(columns)
    ]


@seeded
@given(st.integers(0, 10**6))
def test_raking_gives_the_weights_of_plain_sweeps(seed):
    random = np.random.default_rng(seed)
    margins, start = random_margins(random), random.uniform(0.2, 5, 400)
    swept = start.copy()
    for one in margins * 200:
        swept *= (one.targets / np.bincount(one.codes, swept))[one.codes]
    assert rake(start, Margins(margins)).weights == pytest.approx(swept, rel=1e-8)


@seeded
@given(st.lists(st.tuples(st.floats(0.1, 100), st.integers(0, 3)), min_size=1, max_size=40))
def test_fences_use_sas_quartiles(rows):
    weights, strata = map(np.array, zip(*rows, strict=True))
    fences = upper_fences(weights, strata, 4, 3)
    for stratum in set(strata):
        low, high = np.quantile(
            weights[strata == stratum], [0.25, 0.75], method="averaged_inverted_cdf"
        )
        assert fences[stratum] == pytest.approx(high + 3 * (high - low))


def test_trimming_spreads_what_it_cuts():
    trimmed = trim(np.array([1.0, 1, 1, 1, 16]), np.zeros(5, int), np.full(5, 8.0))
    assert trimmed == pytest.approx([3, 3, 3, 3, 8])


@seeded
@given(st.integers(0, 10**6))
def test_rerake_all_holds_both_caps_and_margins(seed):
    random = np.random.default_rng(seed)
    margins = Margins(random_margins(random))
    fit = weigh(random.lognormal(0, 1, 400), units(margins, Trimming(3, margins, True, False)))
    assert (fit.raked > fit.caps).any()
    assert (fit.final <= fit.caps * (1 + 1e-9)).all()
    assert margins.totals(fit.final) == pytest.approx(margins.targets, rel=1e-8)


def test_caps_that_cannot_hold_are_refused_or_loosened():
    margins = Margins([margin("kind", "aaaaaaaaab", {"a": 90, "b": 25})])
    start = np.arange(1.0, 11)
    with pytest.raises(InputError, match="caps and the margins of the test's weights cannot both"):
        weigh(start, units(margins, Trimming(0.5, margins, True, False)))
    fit = weigh(start, units(margins, Trimming(0.5, margins, True, True)))
    # The raked weights are 2, 4, ... 18 and 25, so the cap starts at 16 + (16 - 6) / 2.
    assert (fit.loosening[0], fit.caps[0], fit.final[-1]) == pytest.approx((1.25, 21 * 1.25, 25))


def test_margins_that_no_weights_meet_are_named():
    margins = [
        margin("tenure", "oorr", {"o": 80, "r": 20}),
        margin("size", "1112", {"1": 50, "2": 50}),
    ]
    with pytest.raises(InputError, match=r'converge\. The margins "tenure" and "size" cannot'):
        weigh(np.ones(4), units(consistent(margins, "weights")))


def test_the_contradiction_in_the_plans_table_14_is_named():
    margins = [
        margin("age", ["5_15", "16+", "16+"], {"5_15": 15.10, "16+": 84.90}),
        margin("work", ["child", "yes", "no"], {"child": 15.09, "yes": 51.65, "no": 33.26}),
    ]
    with pytest.raises(InputError, match=r'15\.1 for "5_15" and "work" gives 15\.09 for "child"'):
        consistent(margins, "weights")


def test_trimming_turns_fhwas_version_1_into_version_2(shared):
    first, second = (
        pd.read_csv(shared / "data/nhts" / name).set_index("HOUSEID").sort_index()
        for name in ["2022_v1/hhpub.csv.gz", "2022/hhv2pub.csv.gz"]
    )
    first["month"] = first["TDAYDATE"] % 100
    # FHWA weighted this January household as November, and rounded the months' shares.
    first.loc[9000128867, "month"] = 11
    shares = {1: 8.4932, 3: 8.4932, 12: 8.4932, 2: 7.6712} | dict.fromkeys([5, 7, 8, 10], 8.4931)
    shares |= dict.fromkeys([4, 6, 9, 11], 8.2192)
    for name, capped in {"WTHHFIN": 236, "WTHHFIN5D": 171, "WTHHFIN2D": 71}.items():
        homes = first[first[name] > 0]
        total, days = homes[name].sum(), homes["TRAVDAY"].unique()
        calendar = [
            margin("day", homes["TRAVDAY"], dict.fromkeys(days, total / len(days))),
            margin(
                "month", homes["month"], {key: total * one / 100 for key, one in shares.items()}
            ),
        ]
        strata = homes["STRATUMID"].replace({1039: 1037, 1040: 1038}).to_numpy() - 1021
        as_they_are = Margins([margin("all", np.zeros(len(homes)), {0: total})])
        trimming = Trimming(3, Margins(calendar), False, False)
        fit = weigh(homes[name].to_numpy(), units(as_they_are, trimming, strata))
        assert fit.final == pytest.approx(second.loc[homes.index, name].to_numpy(), rel=1e-8)
        assert fit.is_capped.sum() == capped


def test_a_gap_takes_the_latest_value_of_its_class_or_else_the_last():
    classes = np.array([0, 1, 0, 0, 1, 0, 2])
    is_observed = np.array([0, 1, 1, 0, 0, 1, 0], bool)
    assert latest_donors(classes, is_observed).tolist() == [5, 1, 2, 2, 1, 5, MISSING]


def test_the_tree_finds_the_covariate_that_predicts():
    random = np.random.default_rng(1)
    tenure, noise = random.integers(3, size=(2, 600))
    income = np.where(random.random(600) < 0.1, MISSING, tenure)
    [filled] = hot_deck({"income": income, "tenure": tenure, "noise": noise}, ["income"]).values()
    assert filled.covariates == ["tenure"]
    assert (income[filled.donors] == tenure[filled.recipients]).all()
    assert len(filled.recipients) == (income == MISSING).sum()


def test_rao_wu_gives_the_with_replacement_variance():
    random = np.random.default_rng(1)
    strata, totals = np.repeat([0, 1, 2], [4, 4, 1]), np.array([1, 2, 3, 4, 10, 10, 10, 10, 7])
    estimates = [rao_wu(strata, random)[1] @ totals for _ in range(8000)]
    assert np.mean(estimates) == pytest.approx(57, abs=0.1)
    assert np.var(estimates) == pytest.approx(20 / 3, rel=0.05)


def test_a_lost_category_is_put_back_and_counted():
    margins = Margins([margin("kind", "a" * 19 + "b", {"a": 95, "b": 5})])
    run = Run(np.arange(20), np.ones(20), Scheme({"household": units(margins)}), {})
    replicates = replicate([run], np.zeros(20, int), 300, np.random.default_rng(1))
    assert replicates.weights[0]["household"][-1] == pytest.approx(5)
    assert replicates.restored / 300 == pytest.approx(0.95**19, abs=0.08)


def test_replicates_move_a_target_by_its_se_and_keep_the_rest():
    margins = Margins(
        [
            margin("travel", "ny" * 40, {"n": 260, "y": 740}),
            margin("sex", "ffmm" * 20, {"f": 500, "m": 500}),
        ]
    )
    errors = perturbation(margins, np.array([20.0, 0, 0, 0]))
    run = Run(
        np.arange(80), np.ones(80), Scheme({"household": units(margins)}), {"household": errors}
    )
    [by_level] = replicate([run], np.zeros(80, int), 400, np.random.default_rng(1)).weights
    weights = by_level["household"]
    totals = np.array([margins.totals(column) for column in weights.T])
    assert totals.std(axis=0) == pytest.approx([20, 20, 0, 0], rel=0.1, abs=0.01)


def test_the_mail_out_prefers_the_better_mailing_day():
    # Each mailing day gives one travel day 10% of its invitations; an eighth gives Sunday 20%.
    yields = np.vstack([np.eye(7) * 0.1, np.eye(7)[0] * 0.2])
    plan = allocate(yields, 700, 0.9, 0.71)
    # Saturday gets its floor of 90, cheap Sunday the weekend's other 113, and weekdays 497.
    assert (plan[0], plan[6], plan[7]) == pytest.approx((0, 900, 565))
    assert plan.sum() == pytest.approx(900 + 565 + 4970)
    assert (plan @ yields >= 90 - 1e-6).all()


def test_an_infeasible_mail_out_names_the_constraint_and_the_miss():
    with pytest.raises(
        InputError, match=r"on Saturday \(mailout_day_floor, 90.00\) fall short by 90"
    ):
        allocate(np.eye(7)[:6] * 0.1, 700, 0.9, 0.71)


def test_a_margin_of_many_categories_is_raked_as_by_plain_sweeps():
    random = np.random.default_rng(1)
    wanted, margins = random.lognormal(0, 0.3, 3000), []
    for size in (3, 300, 4):
        codes = random.permutation(3000) % size
        margins.append(
            Margin(str(size), [*map(str, range(size))], codes, np.bincount(codes, wanted))
        )
    swept = np.ones(3000)
    for margin in margins * 100:
        swept *= (margin.targets / np.bincount(margin.codes, swept))[margin.codes]
    raked = rake(np.ones(3000), Margins(margins))
    assert raked.weights == pytest.approx(swept, rel=1e-8)
    assert len(raked.misses) <= 7
