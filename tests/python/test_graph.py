"""The rules of docs/architecture.md, checked on dbt's own graph."""

import re

import pytest
from macro_runner import macros
from plain_dbt import Warehouse

RECORD_MARTS = r"alcohol_(people|crashes|deaths)"
RECORD_MARTS += r"|travel_(households|people|days|trips|legs|tours|vehicles)"


@pytest.fixture(scope="module")
def manifest(tmp_path_factory):
    warehouse = Warehouse(tmp_path_factory.mktemp("graph"))
    warehouse.run({}, "parse")
    return warehouse.manifest()


@pytest.fixture(scope="module")
def models(manifest):
    found = {key: node for key, node in manifest["nodes"].items() if key.startswith("model.")}
    assert found
    return found


def layer(node):
    return node["fqn"][1]


def test_every_model_and_seed_is_described(manifest):
    nodes = [
        node for node in manifest["nodes"].values() if node["resource_type"] in ("model", "seed")
    ]
    assert [node["name"] for node in nodes if not node["description"].strip()] == []


def test_no_result_mart_feeds_anything_but_marts(models):
    read = {
        models[parent]["name"]
        for node in models.values()
        for parent in node["depends_on"]["nodes"]
        if layer(node) != "marts" and parent in models and layer(models[parent]) == "marts"
    }
    assert read
    assert [name for name in read if not re.fullmatch(RECORD_MARTS, name)] == []


def descendants(manifest, name):
    found = [f"model.roadtally.{name}"]
    for node in found:
        found += [child for child in manifest["child_map"][node] if child not in found]
    return {node.split(".")[2] for node in found}


def test_every_mart_is_roadtallys_own_and_leads_to_the_exposure(manifest, models):
    marts = {node["name"] for node in models.values() if layer(node) == "marts"}
    assert marts == set(macros().mart_names())
    assert {one for one in marts if "roadtally_results" in descendants(manifest, one)} == marts


def test_a_county_name_does_not_rerun_the_imputation(manifest):
    after = descendants(manifest, "stg_fars__counties")
    assert "alcohol_counties" in after
    assert not after & {"int_alcohol__imputations", "int_alcohol__hidden_imputations"}


def test_marts_and_functions_are_public_and_the_rest_is_private_and_hidden(models):
    found = {
        (layer(node) in ("marts", "functions"), node["access"], node["docs"]["show"], node["group"])
        for node in models.values()
    }
    assert found == {(True, "public", True, "roadtally"), (False, "private", False, "roadtally")}


def test_the_docs_site_has_an_overview_and_shows_only_described_macros(manifest):
    assert {"doc.roadtally.__overview__", "doc.roadtally.__roadtally__"} <= manifest["docs"].keys()
    shown = {
        macro["name"]: macro
        for macro in manifest["macros"].values()
        if macro["package_name"] == "roadtally" and macro["docs"]["show"]
        if not macro["name"].startswith("test_")
    }
    assert {"rubin_pool", "taylor_mean", "drop_ci_schemas"} <= shown.keys()
    for name, macro in shown.items():
        signature = re.search(r"\((.*)\)", macro["macro_sql"])[1]
        assert macro["description"], name
        assert [one["name"] for one in macro["arguments"]] == re.findall(
            r"(?:^|, )(\w+)", signature
        )
