"""The demo survey, whose truth is known: bias, coverage and replicates."""

import os
import re
import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest

from roadtally.demo.survey import INVITED
from studies.travel.populations import synthetic
from studies.travel.trials import repeat, summary


@pytest.fixture(scope="module")
def nation():
    return synthetic()


def test_the_build_removes_most_of_the_bias(demo, nation):
    truth = nation.truth()
    for name, mart, column in [
        ("household size", "households", "hhsize"),
        ("trips per person", "people", "cnttdtr"),
    ]:
        naive, ours = demo.row(
            f"select avg({column}), wavg({column}, weight) from marts.travel_{mart}"
        )
        assert abs(naive / truth[name] - 1) > 0.05
        assert abs(ours - truth[name]) < 0.2 * abs(naive - truth[name])


def test_the_plan_removes_most_of_the_bias_over_seeds(nation):
    found = summary(repeat(nation, "plan", 8, INVITED, replicates=0, seed=1))
    found = found.loc[["household size", "trips per person"]]
    assert (found["bias"].abs() <= 0.2 * found["unweighted_bias"].abs()).all()


def test_a_short_coverage_study(nation):
    found = summary(repeat(nation, "all", 30, 8000, replicates=20, seed=1))
    # 150 intervals at 95% have a Monte Carlo error of 2 points.
    assert found["replicate_coverage"].mean() >= 0.89
    assert found["taylor_coverage"].mean() >= 0.93
    # The true error, taken from 30 repetitions, is itself uncertain by 13%.
    assert found["replicate_se_ratio"].mean() == pytest.approx(1, abs=2 * 0.13)


def test_the_demo_runs_every_step(demo):
    for mart in [
        "mailout",
        "design_weights",
        "response_tree",
        "imputations",
        "trimming",
        "masking",
    ]:
        assert demo.value(f"select count(*) from marts.travel_{mart}") > 0
    assert (
        demo.value("select variable from marts.travel_response_tests where rank = 1") == "residents"
    )


def test_a_total_that_the_last_raking_fixed_has_no_replicate_error(demo):
    errors = demo.table(
        "from marts.travel_estimates where days = 7 and breakdown in ('total', 'sex')"
    ).set_index(["measure", "sex"])
    assert (errors.loc[["households", "persons"], "replicate_se"] == 0).all()
    assert (errors.loc[["households", "persons"], "se"] > 0).all()
    assert (errors.loc["person_miles", "replicate_se"] > 0).all()


def test_the_export_the_functions_and_the_mart_give_one_replicate_error(demo):
    miles = demo.table("select household_id, person_id, trip_id, miles from marts.travel_trips")
    exported = pd.read_csv(
        demo.out / "replicates/trips_5day.csv", dtype=dict.fromkeys(miles.columns[:3], str)
    )
    trips = exported.merge(miles)
    gaps = trips["miles"] @ trips.filter(like="rep") - trips["miles"] @ trips["weight"]
    in_mart = demo.value(
        "select replicate_se from marts.travel_estimates"
        " where days = 5 and measure = 'person_miles' and breakdown = 'total'"
    )
    by_function = demo.value(
        "select replicate_se from travel_total('marts.travel_trips', 'miles',"
        " weight := 'weight_5day', replicate_weights := 'replicate_weights_5day')"
    )
    assert [in_mart, by_function] == pytest.approx([np.sqrt(np.mean(gaps**2))] * 2, rel=1e-9)


def test_rs_survey_gets_our_errors_from_the_exported_replicates(demo, tmp_path):
    rscript = shutil.which(os.environ.get("RSCRIPT", "Rscript"))
    if (
        not rscript
        or subprocess.run([rscript, "-e", "library(survey)"], capture_output=True).returncode
    ):
        pytest.skip("R with survey is not installed")
    vehicles = demo.table("select household_id, vehicles from marts.travel_households")
    homes = pd.read_csv(demo.out / "replicates/households.csv", dtype={"household_id": str})
    homes.merge(vehicles).to_csv(tmp_path / "households.csv", index=False)
    readme = (demo.out / "replicates/README.txt").read_text()
    [advice] = re.findall(r"R:\n(.*)\nStata:", readme, re.DOTALL)
    (tmp_path / "errors.R").write_text(
        f"{advice}library(survey)\n"
        "errors <- c(SE(svytotal(~vehicles, design)), SE(svymean(~vehicles, design)))\n"
        "cat(format(errors, digits = 15))"
    )
    printed = subprocess.check_output([rscript, "errors.R"], cwd=tmp_path, text=True)
    ours = [
        demo.value(
            f"select replicate_se from travel_{statistic}('marts.travel_households', 'vehicles',"
            " replicate_weights := 'replicate_weights')"
        )
        for statistic in ["total", "mean"]
    ]
    assert list(map(float, printed.split())) == pytest.approx(ours, rel=1e-8)
