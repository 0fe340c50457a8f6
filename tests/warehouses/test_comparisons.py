"""On each engine: shares among a band, means, differences and rates, against numpy."""

import sys

import numpy as np
import pytest
from project import ROOT
from scipy import stats

sys.path.append(str(ROOT / "tests/python"))
import by_imputation


def test_alcohol_figures(tables, warehouse):
    found = warehouse.table("bac_figures").set_index(["figure", "domain"])
    assert len(found) == 15
    assert found.is_reliable.all()
    for domain, rows in tables["records"].groupby("domain"):
        bacs = rows[["p1", "p2", "p3"]].to_numpy()
        terms = bacs >= 8, rows.x.to_numpy() > 2, rows.x.to_numpy(float)
        for figure, wanted in {
            "among": by_imputation.among(*terms),
            "mean": by_imputation.mean(bacs, 1),
            "difference": by_imputation.difference(*terms),
        }.items():
            for name in ["estimate", "se", "df"]:
                assert found[name][figure, domain] == pytest.approx(wanted[name], rel=1e-8)


def test_the_records_of_a_cluster_vary_as_one(warehouse):
    once, twice = (
        warehouse.figures(name).loc["by hand"] for name in ["shares", "clustered_shares"]
    )
    assert (twice.total, twice.se) == pytest.approx((2 * once.total, once.se))


def test_shares_differences_and_rates(tables, warehouse):
    rows = tables["records"]

    def ratio(numerator, denominator):
        """With each record's score."""
        estimate = numerator.sum() / denominator.sum()
        return estimate, (numerator - estimate * denominator) / denominator.sum()

    def se(scores):
        strata = scores.groupby([rows.stratum, rows.household]).sum().groupby("stratum")
        return np.sqrt((strata.size() * strata.var()).sum())

    found = warehouse.table("comparisons").set_index(["figure", "category"])
    assert len(found) == 14
    df = (rows.groupby("stratum").household.nunique() - 1).sum()
    assert found.moe.to_numpy() == pytest.approx(stats.t.ppf(0.975, df).round(3) * found.se)
    weights = {domain: rows.weight * (rows.domain == domain) for domain in range(5)}
    first, first_scores = ratio(weights[0] * rows.y, weights[0])
    for domain in range(1, 5):
        mean, scores = ratio(weights[domain] * rows.y, weights[domain])
        for figure, (estimate, score) in {
            "share": ratio(weights[domain], rows.weight),
            "difference": (mean - first, scores - first_scores),
            "rate": ratio(weights[domain] * rows.y, rows.r1),
        }.items():
            row = found.loc[figure, domain]
            assert (row.estimate, row.se) == pytest.approx((estimate, se(score)), rel=1e-9)
