"""dbt itself, as a warehouse's CI runs it: from tables that exist, a product at a time."""

import json
import re
from types import SimpleNamespace

import duckdb
import pandas as pd
import pytest
import survey_cases
import yaml
from plain_dbt import Warehouse
from support import ROOT, Build, assert_same_rows

from roadtally.demo import write_demo
from roadtally.settings import defaults


def dbt(folder, settings, *arguments):
    warehouse = Warehouse(folder)
    return Build(folder, warehouse.run(settings, *arguments)), warehouse.names()


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory, secret_file):
    """The demo's survey and its FARS of 2018, with their rows shuffled."""
    folder = tmp_path_factory.mktemp("warehouse")
    files = [
        *write_demo(folder, "survey").glob("*.csv"),
        *write_demo(folder, "fars").glob("*2018*/*"),
    ]
    with duckdb.connect(folder / "roadtally.duckdb") as connection:
        connection.execute("create schema landing")
        for file in files:
            rows = connection.read_csv(file, all_varchar=True).order("hash(row(*columns(*)))")
            rows.create(f"landing.{file.stem}")
    settings = yaml.safe_load((ROOT / "examples/demo.yml").read_text())
    settings |= {"raw_schema": "landing", "public_secret_path": str(secret_file), "validate": False}
    # As a CI system may give them.
    settings |= {
        "confidence": "0.95",
        "seed": "1",
        "imputations": "10",
        "bac_thresholds": ["8", 10],
    }
    first, travel = dbt(folder, settings, "build", "--select", "tag:travel", "--threads", "3")
    _, both = dbt(folder, settings, "build", "--select", "tag:alcohol")
    build, _ = dbt(folder, settings, "build", "--select", "tag:risk")
    return SimpleNamespace(
        build=build, settings=settings, after_travel=travel, after_both=both, printed=first.printed
    )


def test_select_builds_either_product_alone(warehouse):
    assert {"travel_estimates", "run_info"} <= warehouse.after_travel
    assert not [name for name in warehouse.after_travel if name.startswith(("alcohol", "risk"))]
    added = warehouse.after_both - warehouse.after_travel
    assert {name.split("_")[0] for name in added} == {"alcohol", "safety"}


def test_shuffled_rows_and_three_threads_give_the_same_marts(warehouse, demo):
    assert len(warehouse.after_travel) > 15
    for mart in sorted(warehouse.after_travel - {"run_info", "input_notes"}):
        query = f"from marts.{mart}"
        assert_same_rows(warehouse.build.table(query), demo.table(query), mart)


def test_numbers_in_quotes_are_read_as_numbers(warehouse):
    facts = Warehouse(warehouse.build.out).run_info()
    assert (facts["confidence"], facts["bac_thresholds"]) == ("0.95", "[8, 10]")
    assert warehouse.build.value("select distinct len(bacs) from marts.alcohol_people") == 10


def test_the_ledger_knows_each_setting_that_a_model_or_its_macros_read(warehouse):
    manifest = Warehouse(warehouse.build.out).manifest()
    query = "select place, built_with from intermediate.roadtally_ledger"
    ledger = dict(warehouse.build.table(query).to_numpy())

    def read_by(part, seen):
        found = set(re.findall(r"var\('(\w+)'", part.get("raw_code") or part["macro_sql"]))
        for key in part["depends_on"]["macros"]:
            if key not in seen and key.startswith("macro.roadtally."):
                found |= read_by(manifest["macros"][key], seen | {key})
        return found

    read = {
        place: (read_by(node, set()) | set(node["config"]["meta"].get("settings", [])))
        & defaults().keys()
        for node in manifest["nodes"].values()
        # A gate only makes other models wait.
        if node["resource_type"] == "model"
        and not node["config"]["meta"].get("is_gate")
        and (place := f"{node['schema']}.{node['alias']}") in ledger
    }
    assert "imputations" in read["main.alcohol_share"]
    unknown = {place: names - json.loads(ledger[place]).keys() for place, names in read.items()}
    assert {place: names for place, names in unknown.items() if names} == {}
    assert "confidence" not in json.loads(ledger["intermediate.int_travel__weights"])


def test_without_the_surveys_year_there_is_no_risk_and_the_log_says_why(warehouse):
    assert warehouse.build.table("from marts.risk_rates").empty
    assert "the national FARS files have no 2022" in warehouse.build.printed


def test_docs_show_the_lineage(warehouse):
    dbt(warehouse.build.out, warehouse.settings, "docs", "generate", "--no-compile")
    target = warehouse.build.out / "target"
    parents = json.loads((target / "manifest.json").read_text())["parent_map"]
    ancestors = ["model.roadtally.risk_rates"]
    for node in ancestors:
        ancestors += [parent for parent in parents[node] if parent not in ancestors]
    assert {"model.roadtally.ingest_fars", "source.roadtally.survey.trips"} <= set(ancestors)
    assert (
        "model.roadtally.travel_estimates"
        in json.loads((target / "catalog.json").read_text())["nodes"]
    )


@pytest.mark.slow
def test_selecting_a_source_reads_its_revised_tables(warehouse, tmp_path):
    revised = Warehouse(warehouse.build.out).copy(tmp_path)
    crashes = "select count(*) from marts.alcohol_crashes"
    first = "st_case = (select min(st_case) from landing.accident)"
    tables = sorted(revised.names("landing") & {"miper", "person", "vehicle", "accident"})
    revised.execute("".join(f"delete from landing.{one} where {first};" for one in tables[::-1]))
    revised.build(warehouse.settings, "--select", "source:fars+")
    assert revised.results.value(crashes) == warehouse.build.value(crashes) - 1
    assert "warning" not in revised.run_info()


def test_the_unit_tests_pass(warehouse):
    assert len(re.findall(r"PASS \w+::", warehouse.printed)) >= 25


@pytest.mark.slow
def test_nonresponse_tests_and_tree_equal_rs_on_the_nhis(shared, tmp_path):
    people = pd.read_csv(shared / "data/nhts/nhis_response/nhis.csv.gz")
    sample = people.drop(columns=["stratum", "psu", "svywt", "resp"]).rename(
        columns={"ID": "household_id"}
    )
    sample["disposition"] = people["resp"].map({1: "respondent", 0: "nonrespondent"})
    tables = {
        "sample": sample,
        "households": sample.loc[people["resp"] == 1, ["household_id"]],
        "targets": pd.DataFrame(
            [{"level": "household", "margin": "total", "category": "all", "target": 1e6}]
        ),
    }
    settings = {
        "survey_path": str(survey_cases.write_tables(tmp_path / "nhis", tables)),
        "nonresponse_variables": ["age", "sex", "hisp", "race", "parents_r", "educ_r"],
    }
    selected = ["+travel_response_tests", "+travel_response_tree"]
    build, _ = dbt(tmp_path, settings, "build", "--select", *selected)

    ours = build.table("from marts.travel_response_tests order by rank")
    theirs = pd.read_csv(shared / "reference/r/nhis_chi_square.csv")
    assert ours["variable"].tolist() == theirs["variable"].replace("age_quintile", "age").tolist()
    for name in ["chi_square", "df", "p_value"]:
        assert ours[name].tolist() == pytest.approx(theirs[name].tolist(), rel=1e-9)
    leaves = build.table("from marts.travel_response_tree where is_leaf")
    nodes = pd.read_csv(shared / "reference/r/nhis_tree.csv").query(
        "method == 'anova' and node >= 8"
    )
    assert sorted(leaves[["addresses", "respondents"]].to_numpy().tolist()) == sorted(
        nodes[["n", "respondents"]].to_numpy().tolist()
    )
    assert "educ_r is 1; age is over 55.5; hisp is 1" in set(leaves["description"])
