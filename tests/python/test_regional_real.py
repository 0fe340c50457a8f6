"""Real regional surveys, each from its unchanged files and one config."""

import numpy as np
import pandas as pd
import pytest
from made_survey import build_survey, in_a_week, totals
from quick_build import QuickBuild
from regional_cases import ACS_INCOME, NHTS_2017, POPULATIONSIM_BOUNDS, VANCOUVER
from support import in_r

from roadtally.cli.config import given_settings
from roadtally.cli.starter import write_guessed
from roadtally.errors import InputError

CALIBRATE = """
homes <- read.csv("seed_households.csv.gz"); people <- read.csv("seed_persons.csv.gz")
controls <- read.csv("control_totals_subcluster.csv.gz")
people$age <- cut(people$PAge, c(-1, 0, 3, 4, 6, 8, 10))
people$commute <- factor(ifelse(is.na(people$PComm), "none", people$PComm))
counts <- function(x) unclass(table(factor(people$hhID, homes$hhID), x))
x <- cbind(outer(homes$HHSize, 1:4, "=="), outer(homes$HHIncome, 2:3, "=="), homes$HHDwelling == 2,
    counts(people$age), counts(people$PGender)[, 2], counts(people$commute)[, -1])
wanted <- c(paste0("HHSize_", c(1:3, "4p")), "HHIncome_med", "HHIncome_high", "HHDwelling_Multiple",
    paste0("PAge_", c("0_4", "5_18", "19_24", "25_44", "45_64", "65p")), "PGender_F",
    paste0("PComm_", c("c", "n", "o", "t", "h")))
colnames(x) <- wanted
for (area in 1:4) {
    rows <- homes$SUBREGCluster == area
    design <- survey::svydesign(~1, weights = homes$HHweight[rows], data = data.frame(x[rows, ]))
    homes$r[rows] <- weights(survey::calibrate(design, reformulate(wanted, intercept = FALSE),
        unlist(controls[area, wanted]), calfun = "raking", epsilon = 1e-12, maxit = 200))
}
cat(sprintf("%.15g", homes$r[order(homes$hhID)]))
"""
JACKKNIFE = """
homes <- read.csv("households.csv")
design <- survey::svrepdesign(data = homes, weights = ~WTHHFIN, repweights = "WTHHFIN[0-9]+",
    type = "other", scale = 6 / 7, rscales = 1, mse = TRUE)
errors <- c(survey::SE(survey::svytotal(~HHVEHCNT, design)),
    survey::SE(survey::svymean(~HHSIZE, design)))
cat(sprintf("%.15g", errors))
"""


@pytest.fixture
def vancouver(shared):
    return shared / "data/regional/vancouver"


def test_vancouver_without_bounds_has_rs_weights(vancouver):
    built = QuickBuild(survey_path=vancouver, **VANCOUVER)
    misses = built.table("from marts.travel_margins")["drift"].abs()
    assert (len(misses), misses.max() < 1e-8) == (100, True)
    ours = built.table("from marts.travel_households order by household_id::int")["weight"]
    assert ours.to_numpy() == pytest.approx(in_r(CALIBRATE, vancouver), rel=1e-6)


def test_vancouver_within_populationsims_bounds(vancouver):
    built = QuickBuild(survey_path=vancouver, **VANCOUVER | POPULATIONSIM_BOUNDS)
    margins = built.table("select is_soft, abs(drift) as miss from marts.travel_margins")
    assert margins.query("not is_soft")["miss"].max() < 1e-8
    assert (margins["is_soft"].sum(), (margins["miss"] <= 0.01).sum() >= 93) == (24, True)
    homes = built.table("from marts.travel_households")
    assert (homes["weight"] / homes["design_weight"]).between(0.5 - 1e-12, 4 + 1e-12).all()
    assert 1 + (homes["weight"].std() / homes["weight"].mean()) ** 2 <= 3.05


@pytest.mark.slow
def test_vancouvers_hard_commuting_is_named_with_bounds_that_would_do(vancouver):
    with pytest.raises(InputError, match=r'\+other" of the person margin') as stop:
        QuickBuild(survey_path=vancouver, **VANCOUVER, weight_bounds=[0.5, 4]).warnings()
    offered = str(stop.value).split("Widen weight_bounds to [")[1].split("]")[0]
    built = QuickBuild(
        survey_path=vancouver, **VANCOUVER, weight_bounds=[float(one) for one in offered.split(",")]
    )
    assert built.value("select max(abs(drift)) from marts.travel_margins") < 1e-8


@pytest.fixture(scope="module")
def rsg(shared, tmp_path_factory):
    """Its tables, and the config that `init --from` guesses."""
    folder = shared / "data/regional/rsg_multiday"
    [config] = write_guessed(tmp_path_factory.mktemp("rsg"), folder)
    tables = {path.name.split(".")[0]: pd.read_csv(path) for path in folder.iterdir()}
    return tables, given_settings(config, [])


def test_rsgs_own_weights_give_direct_sums(rsg):
    tables, settings = rsg
    found = totals(QuickBuild(**settings, accept=["unlinked_legs"]), method="published")["estimate"]
    trips = tables["trip"]
    assert found.to_dict() == pytest.approx(
        found.to_dict()
        | {
            "households": tables["hh"]["hh_weight"].sum(),
            "persons": tables["person"]["person_weight"].sum(),
            "household_vehicles": tables["vehicle"]["hh_weight"].sum(),
            "person_trips": trips["trip_weight"].sum(),
            "person_miles": (trips["trip_weight"] * trips["distance_miles"]).sum(),
            "trips_per_person_day": trips["trip_weight"].sum() / tables["day"]["day_weight"].sum(),
        }
    )


def test_our_weights_of_rsgs_days_and_trips_equal_a_separate_computation(rsg, tmp_path):
    tables, settings = rsg
    margins = {"home_county": [1, 2, 3], "gender": [1, 2, 4]}
    counts = [200_000, 150_000, 170_000, 500_000, 480_000, 60_000]
    rows = [(name, code) for name, codes in margins.items() for code in codes]
    targets = pd.DataFrame(rows, columns=["margin", "category"]).assign(
        target=counts, level=["household"] * 3 + ["person"] * 3
    )
    ages = pd.DataFrame({"category": ["young", "old"], "target": [0.3, 0.7]}).assign(
        level="person", margin="stage"
    )
    pd.concat([targets, ages]).to_csv(tmp_path / "targets.csv", index=False)
    settings = settings | {
        "survey_tables": settings["survey_tables"]
        | {"targets": {"file": str(tmp_path / "targets.csv")}},
        "derived_columns": {"person": {"stage": "if(age <= 5, 'young', 'old')"}},
        "read_as": {"age": "code"},
        "accept": ["unasked_questions", "unlinked_legs"],
    }
    built = QuickBuild(**settings)
    people = (
        built.table("from marts.travel_people").astype({"person_id": int}).set_index("person_id")
    )
    days = tables["day"]["person_id"].value_counts()
    kept = people.loc[days.index].copy()
    assert len(people) - len(kept) == 287
    for margin in ["gender_imputed", "stage"] * 50:
        wanted = people.groupby(margin)["weight"].sum() / kept.groupby(margin)["weight"].sum()
        kept["weight"] *= kept[margin].map(wanted)
    ours = built.table("from marts.travel_days").set_index("day_id")
    shares = ours["person_id"].astype(int).map(kept["weight"] / days)
    expected = in_a_week(shares, ours["travel_date"])
    assert ours["weight"].to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-8)
    trips = built.table("from marts.travel_trips")
    assert trips["weight"].to_numpy() == pytest.approx(trips["day_id"].map(expected).to_numpy())
    rate = np.average(ours["trips"], weights=expected)
    assert totals(built).loc["trips_per_person_day", "estimate"] == pytest.approx(rate)


def test_the_cases_of_several_days_and_of_a_universe(shared):
    mapped = {"trips": {"columns": {"day_id": "day_num"}}}
    days = QuickBuild(survey_path=shared / "cases/multi_day_diary/survey", survey_tables=mapped)
    rate = totals(days).loc["trips_per_person_day"]
    assert (rate["estimate"], rate["warning"]) == (pytest.approx(2), "")
    universes = {"education": "age_group = 'adult'"}
    adults = QuickBuild(survey_path=shared / "cases/adults_only_margin/survey", universes=universes)
    degrees = adults.value("select sum(weight) from marts.travel_people where education = 'degree'")
    assert degrees == pytest.approx(1200)


@pytest.mark.slow
def test_the_2017_households_are_raked_to_the_acs_download(shared):
    built = QuickBuild(
        survey_path=shared / "data/nhts/2017",
        **NHTS_2017,
        target_tables=[ACS_INCOME],
        merge_categories={"hhfaminc": {"8": [8, 9]}},
        missing_values={"hhfaminc": [-7, -8, -9]},
    )
    margins = built.table("from marts.travel_margins").set_index("category")
    assert (len(margins), margins["drift"].abs().max() < 1e-8) == (510, True)
    # Alabama's 9.2% of 1,856,695 households, whose percentages add up to 100.1.
    assert margins.loc["01+01", "achieved"] == pytest.approx(1_856_695 * 9.2 / 100.1)


@pytest.mark.slow
def test_fhwas_2017_weights_give_the_published_income_totals(shared):
    printed = pd.read_csv(shared / "reference/nhts/nhts_2017_jackknife.csv.gz")
    printed = printed.query("table == 'Households by Income'")
    ours = QuickBuild(survey_path=shared / "data/nhts/2017", **NHTS_2017).table(
        "from marts.travel_estimates where breakdown = 'hhfaminc' order by hhfaminc::int"
    )
    assert len(printed) == 14
    assert ours["estimate"].tolist() == pytest.approx(printed["estimate"].tolist(), abs=0.006)


def test_made_up_jackknife_weights_give_rs_errors(shared, tmp_path):
    columns = ["HOUSEID", "HHSIZE", "HHVEHCNT", "WTHHFIN"]
    homes = pd.read_csv(shared / "data/nhts/2017/hhpub.csv.gz", usecols=columns, nrows=5000)
    groups = np.random.default_rng(1).integers(1, 29, len(homes))
    for group in range(1, 29):
        is_near = (groups - 1) // 7 == (group - 1) // 7
        homes[f"WTHHFIN{group}"] = (
            homes["WTHHFIN"] * np.where(is_near, 7 / 6, 1) * (groups != group)
        )
    mapped = {
        "columns": {"published_weight": "WTHHFIN", "vehicles": "HHVEHCNT"},
        "replicates": "WTHHFIN",
    }
    built = build_survey(
        tmp_path,
        {"households": homes},
        survey_tables={"households": mapped},
        replicate_scale=6 / 7,
        intervals="replicates",
        travel_measures={"size": {"level": "household", "sum": "hhsize", "per": "record"}},
    )
    found = totals(built, method="published").loc[["vehicles", "size"]]
    assert found["moe"].to_numpy() == pytest.approx(2.052 * in_r(JACKKNIFE, tmp_path), rel=1e-9)


def test_the_nhts_vehicles_by_type_equal_the_codebook(real, shared):
    book = pd.read_csv(shared / "data/nhts/2022/codebook.csv.gz").query(
        "file == 'vehicle' and name == 'VEHTYPE'"
    )
    ours = real.table(
        """
        select estimate from marts.travel_estimates
        join (select distinct vehicle_type, vehtype from marts.travel_vehicles) using (vehicle_type)
        where is_preferred and days = 7 and measure = 'household_vehicles'
            and breakdown = 'vehicle_type'
        order by vehtype
        """
    )
    assert ours["estimate"].tolist() == pytest.approx(
        book["weighted"].astype(float).tolist(), rel=1e-9
    )
