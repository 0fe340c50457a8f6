"""The rules of docs/architecture.md, checked on dbt's own graph."""

import re

import pytest
from macro_runner import macros
from plain_dbt import Warehouse

RECORD_MARTS = r"alcohol_(people|crashes|deaths)|travel_(households|people|days|trips|vehicles)"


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


def test_every_mart_is_roadtallys_own_and_in_an_exposure(manifest, models):
    marts = {key: node["name"] for key, node in models.items() if layer(node) == "marts"}
    assert set(marts.values()) == set(macros().mart_names())
    exposed = {key for one in manifest["exposures"].values() for key in one["depends_on"]["nodes"]}
    assert exposed == set(marts)
