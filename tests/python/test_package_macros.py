"""The portable estimators on DuckDB, against scipy, R and cases worked by hand."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from macro_runner import CompilerError, create_functions, macros
from scipy import stats


def run(query, **tables):
    with duckdb.connect() as connection:
        for name, table in tables.items():
            connection.register(name, pd.DataFrame(table))
        return connection.sql(query).df()


@pytest.mark.parametrize("confidence", [0.5, 0.8, 0.9, 0.95, 0.99, 0.999])
def test_t_quantile_matches_scipy_from_one_df_up(confidence):
    df = np.r_[np.linspace(1, 30, 2000), np.geomspace(30, 1e15, 500), np.inf]
    found = run(f"select {macros().t_quantile('df', confidence)} as t from dfs", dfs={"df": df})
    assert np.abs(found.t - stats.t.ppf((1 + confidence) / 2, df)).max() < 1e-6


def test_t_tail_matches_scipy():
    t, df = np.meshgrid([0, 1e-4, 0.1, 1, 1.96, -3, 6, 9], [1, 2.5, 9, 140, 1e5, np.inf])
    cases = {"t": t.ravel(), "df": df.ravel()}
    found = run(f"select {macros()._t_tail('t', 'df')} as p from cases", cases=cases)
    assert found.p.to_numpy() == pytest.approx(
        2 * stats.t.sf(np.abs(t), df).ravel(), rel=1e-4, abs=0
    )


def pooled(estimates, variances):
    query = macros().rubin_pool("fits", "q", "u")
    [row] = run(query, fits={"q": estimates, "u": variances}).itertuples()
    return row


def test_rubins_rules_by_hand():
    row = pooled([13, 14, 15, 16, 17], [3, 4, 5, 6, 7])
    assert (row.estimate, row.between_variance, row.se**2) == pytest.approx((15, 2.5, 8))
    assert row.df == pytest.approx(28.444, abs=1e-3)


@pytest.mark.parametrize(
    ("estimates", "variances"),
    [
        ([13, 14, 15, 16, 17], [3, 4, 5, 6, 7]),
        ([0.4] * 3, [0.1] * 3),
        ([1], [1]),
        ([1, None], [1, 1]),
    ],
)
def test_the_stored_rubin_pool_returns_what_the_macro_does(estimates, variances):
    fits = pd.DataFrame({"estimate": estimates, "variance": variances})
    with duckdb.connect() as connection:
        create_functions(connection, "common", ["rubin_pool"])
        stored = connection.sql("select unnest(rubin_pool(estimate, variance)) from fits").df()
        with pytest.raises(duckdb.Error, match="never negative"):
            connection.sql("select rubin_pool(estimate, -variance) from fits").fetchall()
    by_macro = run(macros().rubin_pool("fits", "estimate", "variance"), fits=fits)
    pd.testing.assert_frame_equal(stored, by_macro, rtol=1e-12)


def test_equal_estimates_have_infinite_df():
    row = pooled([0.4] * 10, [0.0024] * 10)
    assert row.df == np.inf
    assert (row.se, row.low, row.high) == pytest.approx((0.04899, 0.3040, 0.4960), abs=5e-5)


def test_a_missing_imputation_is_not_averaged_away():
    assert np.isnan(pooled([1, 2, None], [1, 1, 1]).estimate)


def test_pooling_matches_mitools_edge_cases_included(shared):
    fits = pd.read_csv(shared / "reference/r/pool_scalar_input.csv")
    wanted = pd.read_csv(shared / "reference/r/pool_scalar_results.csv").query("df_complete > 1e9")
    found = run(macros().rubin_pool("fits", "estimate", "variance", ["case"]), fits=fits)
    found = found.set_index("case").loc[wanted.case]
    assert found.estimate.to_numpy() == pytest.approx(wanted.qbar, rel=1e-12)
    assert found.se.to_numpy() ** 2 == pytest.approx(wanted.t, rel=1e-9)
    assert found.df.to_numpy() == pytest.approx(wanted.df_mitools.fillna(np.inf), rel=1e-8)
    assert not found.isna().any().any()


def test_small_sample_pooling_matches_mice(shared):
    fits = pd.read_csv(shared / "reference/r/pool_regression_fits.csv")
    wanted = pd.read_csv(shared / "reference/r/pool_regression_results.csv")
    fits = fits.assign(variance=fits.se**2, residual_df=196)
    query = macros().rubin_pool(
        "fits", "estimate", "variance", ["model", "term"], complete_df="residual_df", p_value=True
    )
    found = wanted[["model", "term"]].merge(run(query, fits=fits), how="left")
    for ours, theirs in {
        "df": "df_mice",
        "p_value": "p_mice",
        "low": "ci_low_mice",
        "missing_information": "fmi_mice",
    }.items():
        assert found[ours].to_numpy() == pytest.approx(wanted[theirs], rel=1e-6, abs=0)


def test_weighted_share_and_wilson_limits_by_hand():
    crashes = {"g": [1, 1, 2, 2], "a": [9, 0, 0, 0], "b": [9, 0, 0, 0], "deaths": [3, 1, 1, 1]}
    query = macros().alcohol_shares("crashes", ["a", "b"], 8, weight="deaths", group_by=["g"])
    drank, sober = run(query, crashes=crashes).sort_values("g").itertuples()
    assert (drank.share, drank.count_se) == (0.75, 3)
    assert drank.se**2 == pytest.approx((9 * 0.25**2 + 0.75**2) / 16)
    assert (sober.low, sober.high, sober.is_reliable) == (0, 0, False)
    wilson = stats.binomtest(0, 2).proportion_ci(method="wilson")
    assert (sober.wilson_low, sober.wilson_high) == pytest.approx(tuple(wilson))


@pytest.mark.parametrize(
    "case", ["no_fpc", "fpc", "lonely_certainty", "lonely_adjust", "lonely_average"]
)
def test_taylor_matches_r_on_small_designs(shared, case):
    rows = pd.read_csv(shared / "reference/r/design_cases_input.csv")
    wanted = pd.read_csv(shared / "reference/r/design_cases_results.csv").query("case == @case")
    options = {"population": "population_psus"} if case == "fpc" else {}
    if case.startswith("lonely_"):
        options["lone_cluster"] = case.removeprefix("lonely_")
    else:
        rows = rows[rows.stratum < 5]
    assert len(wanted) == 9
    for figure in wanted.itertuples():
        macro = getattr(macros(), f"taylor_{figure.statistic}")
        values = ["y", "x"] if figure.statistic == "ratio" else ["y"]
        query = macro("units", *values, "weight", "units", "stratum", "psu", ["domain"], **options)
        units = rows.assign(domain="all" if figure.domain == "all" else rows.group)
        found = run(query, units=units).set_index("domain").loc[figure.domain]
        assert (found.n, found.estimate, found.se) == pytest.approx(
            (figure.n, figure.estimate, figure.se), rel=1e-10
        )


def test_a_stratum_outside_the_sample_has_no_standard_error():
    units = {"h": [1, 1, 2], "i": [1, 2, 3], "w": [1, 1, 1], "y": [1, 2, 3]}
    query = macros().taylor_total("units", "y", "w", "whole", "h", "i")
    found = run(query, units=units, whole={"h": [1, 1], "i": [1, 2]})
    assert (found.estimate[0], np.isnan(found.se[0])) == (6, True)


def test_one_cluster_has_no_interval_unless_it_has_a_width():
    units = {"h": 1, "i": [1, 1, 2, 3], "g": [*"aabc"], "w": [0.1, 0.7, 2, 2], "y": [1.1, 7, 3, 0]}
    found = {
        name: run(macro("units", "y", "w", "units", "h", "i", ["g"]), units=units).set_index("g")
        for name, macro in [("mean", macros().taylor_mean), ("total", macros().taylor_total)]
    }
    assert found["mean"][["se", "moe", "low", "high"]].isna().all(axis=None)
    assert found["mean"].estimate["b"] == 3
    # The clusters' totals are 6, 0 and 0, so the variance is 3 / 2 x (16 + 4 + 4).
    assert found["total"].se["b"] == pytest.approx(6)
    assert np.isnan(found["total"].low["c"])


def test_replicates_give_one_record_no_interval():
    query = macros().replicate_estimate("units", "mean", "y", "w", ["a", "b"], 0.5)
    found = run(query, units={"y": [0.3], "w": 0.7, "a": 0.1, "b": 1.3})
    assert found.estimate[0] == pytest.approx(0.3)
    assert found[["se", "low", "high"]].isna().all(axis=None)


def test_jackknife_centres_each_replicate_on_the_estimate():
    units = pd.DataFrame({"y": [1, 2, 3, 4, 10, 10, 10, 10], "w": 1.0})
    for dropped in range(8):
        same_stratum = units.index // 4 == dropped // 4
        units[f"r{dropped}"] = np.where(same_stratum, 4 / 3, 1) * (units.index != dropped)
    query = macros().replicate_estimate("units", "total", "y", "w", list(units)[2:], 0.75)
    found = run(query, units=units)
    assert (found.estimate[0], found.se[0] ** 2) == pytest.approx((50, 6.667), abs=1e-3)


def test_weight_summary_skips_zero_weights_and_quotes_names():
    name = 'w"; drop table x'
    found = run(macros().weight_summary("units", name), units={name: [1, 3, 0]}).iloc[0]
    assert (found.n, found["mean"], found.uwe) == pytest.approx((2, 2, 1.5))


@pytest.mark.parametrize(
    ("macro", "arguments", "message"),
    [
        ("rubin_pool", ("t", "q", "u", "state"), "group_by must be a list"),
        ("rubin_pool", ("t", "q", "u", ["se"]), "own column names"),
        ("rubin_pool", ("t", "q", "u", [], 95), "confidence must be a number from 0.5"),
        ("band_indicator", ("bac", 0.08), "whole hundredths"),
        ("alcohol_shares", ("t", ["p1"], 8), "at least 2"),
        ("replicate_estimate", ("t", "ratio", "y", "w", ["a", "b"], 1), "denominator"),
    ],
)
def test_arguments_are_checked_at_compile_time(macro, arguments, message):
    with pytest.raises(CompilerError, match=message):
        getattr(macros(), macro)(*arguments)
