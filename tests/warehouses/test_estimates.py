"""On each engine: NHTSA's figures, R's values, and cases worked by hand."""

import inputs
import numpy as np
import pandas as pd
import pytest
from agreement import largest_difference
from designs import RULES
from scipy import stats


def same(found, wanted, tolerance=1e-9):
    return found.to_numpy(float) == pytest.approx(np.asarray(wanted, float), rel=tolerance, abs=0)


def test_1999_alcohol_figures_match_nhtsa(shared, warehouse):
    """DOT HS 809 403: table 3, and appendix B."""
    [crashes] = warehouse.table("crash_share").itertuples()
    assert crashes.se == pytest.approx(0.0027862571, abs=1e-10)
    assert (crashes.share, crashes.low, crashes.high) == pytest.approx(
        (0.3977, 0.3922, 0.4032), abs=5e-5
    )
    [deaths] = warehouse.table("death_share").to_dict("records")
    assert (deaths["total"], round(deaths["count"])) == (41717, 13181)


def test_miles_from_fhwas_files_match_r(shared, warehouse):
    wanted = pd.read_csv(shared / "reference/r/survey_estimates.csv").query(
        "by == 'WHYTRP90' and statistic == 'total' and variable == 'miles'"
    )
    found = warehouse.table("miles_by_purpose").set_index("whytrp90").loc[wanted.domain]
    assert len(found) == 10
    assert same(found[["n", "estimate", "se"]], wanted[["n", "estimate", "se"]])


@pytest.mark.parametrize(("source", "count"), [("synthetic", 25), ("small", 45), ("nhts", 271)])
def test_taylor_matches_the_textbook_and_r(request, designs, warehouse, source, count):
    if source != "synthetic":
        request.getfixturevalue("shared")
    wanted = pd.concat(design.expected for design in designs).query("source == @source")
    found = pd.concat(map(warehouse.figures, RULES)).loc[wanted.index]
    assert len(found) == count
    columns = ["n", "estimate", "se"]
    assert found[columns].to_numpy() == pytest.approx(
        wanted[columns].to_numpy(), rel=1e-9, abs=1e-12
    )


def test_a_margin_is_t_on_the_samples_clusters_less_its_strata(designs, warehouse):
    [design] = [one for one in designs if one.name == "synthetic lonely_adjust"]
    clusters = design.sample.groupby("stratum").psu.nunique()
    df = clusters.sum() - len(clusters)
    found = warehouse.figures("lonely_adjust").loc[design.expected.index]
    assert list(found.df) == [df] * 5
    assert same(found.moe, stats.t.ppf(0.975, df).round(3) * design.expected.se)


def test_odd_designs_give_null_and_no_error(warehouse):
    found = warehouse.figures("odd_designs")
    assert same(found.loc["integers", ["n", "estimate", "se"]], [2, 0.75, 0.25])
    assert np.isnan(found.estimate["zero denominator"])
    for figure in ("outside the sample", "no cluster"):
        assert found.estimate[figure] == 0.5
        assert np.isnan(found.se[figure])


def test_pooling_matches_mitools_and_mice(shared, warehouse):
    wanted = inputs.scalar_results(shared).set_index("figure")
    found = warehouse.figures("pooled").loc[wanted.index]
    assert same(found.estimate, wanted.qbar)
    assert same(found.se**2, wanted.t)
    large = wanted.df_complete == np.inf
    assert same(found.df[large], wanted.df_mitools[large].fillna(np.inf))
    # In the other cases mice's df comes from a floor of its own, or is 0.
    usual = wanted[wanted.case.isin(["typical", "high_missing", "two_imputations"])]
    found = warehouse.figures("pooled_small_sample").loc[usual.index]
    assert len(found) == 9
    assert same(found[["df", "missing_information"]], usual[["df_mice", "fmi_mice"]])


def test_pooled_regressions_match_mice(shared, warehouse):
    wanted = inputs.regression_results(shared).set_index("figure")
    found = warehouse.figures("pooled_small_sample").loc[wanted.index]
    assert same(found[["estimate", "se", "df"]], wanted[["estimate", "se", "df_mice"]])
    assert same(
        found[["low", "high", "p_value"]], wanted[["ci_low_mice", "ci_high_mice", "p_mice"]], 1e-6
    )


def test_rubins_rules_by_hand(warehouse):
    found = warehouse.figures("pooled")
    row = found.loc["by hand"]
    assert (row.estimate, row.se**2, row.df) == pytest.approx((15, 8, 256 / 9))
    assert row.high == pytest.approx(15 + stats.t.ppf(0.975, 256 / 9) * 8**0.5)
    assert (found.between_variance["equal"], found.df["equal"]) == (0, np.inf)
    assert found.se[["one missing", "one imputation"]].isna().all()
    small = warehouse.figures("pooled_small_sample").loc[["no complete df", "zero complete df"]]
    assert small[["low", "p_value"]].isna().all(axis=None)


def test_t_quantiles_match_scipy(warehouse):
    found = warehouse.table("t_quantiles")
    wanted = stats.t.ppf([0.975, 0.995], found[["df"]])
    assert found[["t_95", "t_99"]].to_numpy() == pytest.approx(wanted, abs=1e-6, nan_ok=True)


def test_band_indicators(warehouse):
    found = warehouse.table("bands").set_index("b")
    assert list(found) == [".00", ".01+", ".01-.07", ".08+"]
    assert found.loc[[0, 7, 8]].to_numpy().tolist() == [[1, 0, 0, 0], [0, 1, 1, 0], [0, 1, 0, 1]]
    assert found.loc[[np.nan, 96, 0.09]].isna().all(axis=None)


def test_shares_by_hand(warehouse):
    found = warehouse.figures("shares")
    wanted = [4, 0.75, (9 * 0.25**2 + 0.75**2) ** 0.5 / 4]
    assert same(found.loc["by hand", ["total", "share", "se"]], wanted)
    assert found.df["fractional weights"] == np.inf
    assert found.share[found.index.isna()].tolist() == [0]


def test_bad_bacs_and_weights_give_no_share(warehouse):
    bad = warehouse.figures("shares").loc[["no weight", "unknown code", "g/dL", "negative weight"]]
    assert bad[["share", "se", "low", "high", "wilson_low", "wilson_high"]].isna().all(axis=None)
    assert not bad.is_reliable.any()


def test_our_parquet_imputations_load_whole(warehouse):
    drivers = inputs.alcohol_people().dropna().query("role == 'driver' and area == 'US'")
    wanted = drivers.groupby("sex").bacs.agg(lambda bacs: (np.stack(bacs) >= 8).mean())
    assert same(warehouse.table("driver_shares").set_index("sex").share[wanted.index], wanted)


def test_jackknife_by_hand(warehouse):
    found = warehouse.figures("replicates")
    assert same(found.loc["total", ["estimate", "se"]], [50, (20 / 3) ** 0.5])
    assert same(found.loc["total", ["df", "moe"]], [7, 2.365 * (20 / 3) ** 0.5])
    # Every replicate's denominator is 12.
    assert same(found.loc["ratio", ["estimate", "se"]], [50 / 12, (20 / 3) ** 0.5 / 12])


def test_weight_summary_matches_pandas(tables, warehouse):
    wanted = tables["records"].groupby("domain").weight.agg(["size", "sum", "min", "max", "std"])
    wanted["uwe"] = 1 + (wanted["std"] * wanted["size"] / wanted["sum"]) ** 2
    found = warehouse.table("scale_weights").sort_values("domain")
    assert same(found[["n", "sum", "min", "max", "sd", "uwe"]], wanted)


def test_awkward_names_are_quoted(warehouse):
    found = warehouse.figures("awkward_names")
    assert found.pop("answer").to_dict() == pytest.approx(
        {"shares": 0.75, "pooled": 2, "taylor": 10 / 7, "replicates": 10, "weights": 1.5}
    )
    groups = {"Group By": "first", "group_1": "second", "total_weight": "third"}
    assert found.to_dict("records") == [groups] * 5


@pytest.mark.parametrize("warehouse", ["postgres", "spark"], indirect=True)
def test_every_model_agrees_with_duckdb(on_duckdb, warehouse):
    assert warehouse.models.keys() == on_duckdb.models.keys() >= {*RULES, "crash_share"}
    differences = {
        model: largest_difference(warehouse.table(model), on_duckdb.table(model))
        for model in warehouse.models
    }
    print(f"Largest relative difference: {max(differences.values()):.1e}")
    assert {model: gap for model, gap in differences.items() if gap > 1e-9} == {}
