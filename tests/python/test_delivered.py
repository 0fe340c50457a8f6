"""Surveys as they are delivered: mapped, derived, labelled, and with wide targets."""

import numpy as np
import pandas as pd
import pytest
import yaml
from made_survey import build_survey, made_survey, totals
from quick_build import QuickBuild
from survey_cases import write_tables

from roadtally.cli.config import given_settings
from roadtally.cli.starter import write_guessed
from roadtally.errors import InputError
from roadtally.ingest.codebook.expressions import Evaluator


@pytest.fixture
def tables():
    return made_survey(120)


@pytest.fixture
def build(tmp_path, tables):
    return lambda **settings: build_survey(tmp_path / "survey", tables, **settings)


@pytest.fixture(scope="module")
def evaluator():
    return Evaluator()


@pytest.mark.parametrize(
    "text",
    [
        "(select 1)",
        "age in (select 1)",
        "exists (from read_csv('mine.csv'))",
        "read_text('mine.csv')",
        "1 from persons",
        "1, 2",
        "1; select 2",
        "1 union select 2",
        "sum(age)",
        "row_number() over ()",
        "columns('a')",
        "random()",
        "now()",
        "current_date()",
        "current_setting('threads')",
        "unnest([1, 2])",
        "persons.age",
        "age >=",
    ],
)
def test_only_a_scalar_expression_over_columns_is_accepted(evaluator, text):
    with pytest.raises(InputError, match=r"The setting universes\.x is .*Write one SQL expression"):
        evaluator.parse(text, "universes.x")


def test_an_expression_names_its_columns(evaluator):
    text = "if(nullif(Age, 0)::int between 1 and 2 or \"a b\" like 'x%', least(size, 4), -1)"
    assert evaluator.parse(text, "x").columns == ["age", "a b", "size"]


def test_other_names_give_the_same_figures_and_an_unused_table_is_named(tmp_path, tables, build):
    expected = totals(build())
    tables["hh"] = tables.pop("households").rename(
        columns={"household_id": "HH", "stratum": "Zone"}
    )
    tables["trip_v2"] = tables.pop("trips").rename(columns={"miles": "dist", "trip_id": "n"})
    tables["trip_v2"]["trip_id"] = 0
    tables["locations"] = tables["targets"]
    mapped = {
        "households": {"file": "hh.csv", "columns": {"household_id": "HH", "stratum": "Zone"}},
        "trips": {"file": "trip_v2.csv", "columns": {"miles": "dist", "trip_id": "n"}},
    }
    built = build_survey(tmp_path / "delivered", tables, survey_tables=mapped)
    pd.testing.assert_frame_equal(totals(built), expected)
    assert built.warnings() == ["The table delivered/locations.csv is not used."]


@pytest.mark.parametrize(
    ("mapped", "message"),
    [
        ({"households": {"file": "houshold.csv"}}, 'no such file. Did you mean "households.csv"'),
        ({"trips": {"columns": {"miles": "mile"}}}, 'no column "mile".*survey_tables.trips'),
        ({"days": {}}, "survey_tables.days has no file"),
    ],
)
def test_a_wrong_mapping_is_named(build, mapped, message):
    with pytest.raises(InputError, match=message):
        build(survey_tables=mapped).warnings()


def test_a_derived_column_reads_its_parents_and_takes_no_code_for_a_number(tables, build):
    del tables["households"]["travel_date"]
    people = tables["persons"]
    people.loc[:4, "age"] = -9
    derived = {
        "household": {"is_large": "size >= 3"},
        "person": {"stage": "case when age < 18 then 'young' else 'old' end"},
        "trip": {"is_driving": "by_car and age >= 18 and is_large", "by_car": "mode = 'car'"},
    }
    built = build(derived_columns=derived, missing_values=[-9])
    stages = built.table(
        "select stage from marts.travel_people order by household_id::int, person_id"
    )
    expected = np.select([people["age"] < 0, people["age"] < 18], ["", "young"], "old")
    assert stages["stage"].fillna("").tolist() == list(expected)
    trips = tables["trips"].merge(people).merge(tables["households"])
    driven = len(trips.query("mode == 'car' and age >= 18 and size >= 3"))
    assert totals(built).loc["vehicle_trips", "estimate"] == pytest.approx(36_500 * driven)


def test_a_blank_does_not_fall_to_else(tables, build):
    tables["persons"].loc[:4, "age"] = None
    stage = "case when age < 18 then 'young' else 'old' end"
    built = build(derived_columns={"person": {"stage": stage}})
    assert built.value("select count(*) from marts.travel_people where stage is null") == 5


@pytest.mark.parametrize("as_counts", [False, True])
def test_a_margin_over_a_universe_is_of_those_who_were_asked(tables, build, as_counts):
    people = tables["persons"]
    is_adult = people["age"] >= 18
    people["degree"] = np.where(is_adult, np.resize(["yes", "no"], len(people)), None)
    people.loc[0, "degree"] = None
    adults = 100 * is_adult.sum()
    rows = [("degree", "yes", 0.3), ("degree", "no", 0.7)]
    rows = [(*row[:2], row[2] * (adults if as_counts else 1)) for row in rows]
    added = pd.DataFrame(rows, columns=["margin", "category", "target"]).assign(level="person")
    tables["targets"] = pd.concat([tables["targets"], added])
    share = {"share": {"level": "person", "where": {"degree": "yes"}, "per": "record"}}
    built = build(universes={"degree": "age >= 18"}, travel_measures=share, days=[7], replicates=3)
    sums = built.table(
        "select degree::text as degree, sum(weight) as n from marts.travel_people group by 1"
    )
    assert sums.fillna("").set_index("degree")["n"].to_dict() == pytest.approx(
        {"true": 0.3 * adults, "false": 0.7 * adults, "": 100 * (~is_adult).sum()}
    )
    assert totals(built).loc["share", "estimate"] == pytest.approx(0.3)
    assert built.value("select count(*) from marts.travel_imputations") == 1
    assert built.warnings() == []


def test_labels_name_the_categories_and_serve_in_settings(tables, build):
    del tables["households"]["travel_date"]
    expected = totals(build()).loc["person_trips", "estimate"]
    codes = {"car": 1, "walk": 2, "bus": 3}
    walks = (tables["trips"]["mode"] == "walk").mean()
    tables["trips"]["mode"] = tables["trips"]["mode"].map(codes)
    rows = [("MODE", f"{code}.0", name.title()) for name, code in codes.items()]
    tables["value_labels"] = pd.DataFrame(rows, columns=["variable", "value", "label"])
    measures = {name: {"level": "trip", "where": {"mode": name}} for name in ["walk", "2"]}
    built = build(survey_tables={"value_labels": {}}, travel_measures=measures)
    assert totals(built).loc[["walk", "2"], "estimate"].tolist() == pytest.approx(
        [walks * expected] * 2
    )
    modes = built.table("from marts.travel_estimates where breakdown = 'mode'")["mode"]
    assert set(modes) == {"Car", "Walk", "Bus"}
    assert (
        built.value("select distinct mode_label from marts.travel_trips where mode = 2") == "Walk"
    )


def test_a_census_download_gives_counts_and_errors_and_merges_apply_within_areas(tables, build):
    homes = tables["households"]
    homes["stratum"] = homes["stratum"].map({"east": 1, "north": 2, "west": 4})
    del tables["targets"], tables["persons"], tables["trips"]
    header = ["GEO_ID", "S1_C01_001E", "S1_C01_002E", "S1_C01_002M", "S1_C01_003E", "S1_C01_003M"]
    rows = [["Geography", "Total", "Low", "Error", "Rest", "Error"]]
    rows += [[f"0400000US{area:02}", 4000, 30.1, 1.645, 70.0, "*****"] for area in [1, 2, 4, 72]]
    tables["ACSST5Y-Data"] = pd.DataFrame(rows, columns=header)
    wide = {"file": "ACSST5Y-Data.csv", "level": "household", "margin": "income"}
    wide |= {"by": {"stratum": "GEO_ID"}, "percent_of": "S1_C01_001E"}
    wide["categories"] = {"low": "S1_C01_002E", "rest": "S1_C01_003E"}
    built = build(
        target_tables=[wide], merge_categories={"income": {"rest": ["middle", "high"]}}, days=[7]
    )
    margins = built.table("from marts.travel_margins").set_index("category")["achieved"]
    assert margins[["4+low", "4+rest"]].tolist() == pytest.approx(
        [4000 * 301 / 1001, 4000 * 700 / 1001]
    )
    errors = built.table("from intermediate.int_travel__targets").set_index("category")["se"]
    assert errors["1+low"] == pytest.approx(40 / 1.001)
    assert 'stratum "72", where nobody responded' in built.warnings()[0]


def test_init_guesses_a_config_that_builds(tmp_path, tables):
    names = {"household_id": "HH_ID", "person_id": "PER_NUM", "trip_id": "TRIP_NUM"}
    tables["households"] = tables["households"].rename(columns={"design_weight": "HH_WEIGHT"})
    tables["persons"] = tables["persons"].assign(
        PER_WGT=100, commute=np.resize([1, 2, 995], len(tables["persons"]))
    )
    tables["trips"]["TRIP_WEIGHT"] = 100
    files = {
        "1_HH": "households",
        "2_Person": "persons",
        "5_Trip": "trips",
        "odd\nnotes": "targets",
    }
    write_tables(
        tmp_path / "in", {file: tables[name].rename(columns=names) for file, name in files.items()}
    )
    [config] = write_guessed(tmp_path / "project", tmp_path / "in")
    guessed = yaml.safe_load(config.read_text())
    assert (guessed["missing_values"], guessed["trip_weights_per"]) == ({"commute": ["995"]}, "day")
    assert "# Not used: odd notes.csv" in config.read_text()
    found = totals(QuickBuild(**given_settings(config, [])), method="published")["estimate"]
    assert found["person_trips"] == 100 * len(tables["trips"])
    with pytest.raises(InputError, match="would overwrite"):
        write_guessed(tmp_path / "project", tmp_path / "in")


def test_text_is_compared_in_any_case_and_must_occur(tables, build):
    del tables["households"]["travel_date"]
    trips = tables["trips"]
    cars = (trips["mode"] == "car").sum()
    trips.loc[::2, "mode"] = trips["mode"].str.upper()
    found = totals(build(derived_columns={"trip": {"is_driving": "mode in ('Car')"}}))
    assert found.loc["vehicle_trips", "estimate"] == pytest.approx(36_500 * cars)
    with pytest.raises(InputError, match='names "cra", but "mode" has no such value'):
        build(derived_columns={"trip": {"is_driving": "mode = 'cra'"}}).warnings()


def test_a_derived_column_keeps_to_a_universe_and_to_what_a_code_leaves_certain(tables, build):
    people = tables["persons"]
    people["job"] = np.where(people["age"] < 18, 995, np.resize([1, 2], len(people)))
    stage = "case when age < 18 then 'child' when job = 1 then 'working' else 'other' end"
    derived = {"person": {"is_worker": "job = 1", "stage": stage}}
    built = build(derived_columns=derived, universes={"job": "age >= 25"}, missing_values=[995])
    workers = totals(built).loc["workers"]
    expected = 100 * len(people.query("age >= 25 and job == 1"))
    assert (workers["estimate"], workers["warning"]) == (pytest.approx(expected), "")
    coded = build(derived_columns={"person": {"stage": stage}}, missing_values=[995])
    assert coded.value("select count(stage) from marts.travel_people") == len(people)


def test_a_derived_column_of_one_value_warns(build):
    [warning] = build(derived_columns={"household": {"is_small": "size < 18"}}).warnings()
    assert '"is_small" is True for every record' in warning


def test_percentages_that_lack_a_column_stop(tables, build):
    tables["wide"] = pd.DataFrame({"all": [12_000], "a": 30, "b": 53})
    wide = {"file": "wide.csv", "level": "household", "margin": "size", "percent_of": "all"}
    with pytest.raises(InputError, match="add up to 83, not 100"):
        build(target_tables=[wide | {"categories": {1: "a", 2: "b"}}]).warnings()
