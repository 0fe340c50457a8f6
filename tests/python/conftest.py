"""Shared builds: each is run once, whichever test or worker asks first."""

import os
from pathlib import Path

import pytest
import survey_cases
import yaml
from support import ROOT, SECRET, Builds, shared_dir

# Long files start first, so that no worker ends alone. Neighbours begin with different builds, so
# that none waits for another's.
_FIRST = [
    "test_alcohol_demo",
    "test_plain_dbt",
    "test_dbt_commands",
    "test_package",
    "test_notebook",
    "test_alcohol_nhtsa",
    "test_publish",
    "test_survey_by_hand",
    "test_report",
    "test_alcohol_by_hand",
    "test_alcohol_study",
    "test_travel_demo",
    "test_survey_oddities",
    "test_survey_damage",
    "test_survey_checks",
    "test_travel_comparisons",
]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "real" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
    places = {name: place for place, name in enumerate(_FIRST)}
    items.sort(key=lambda item: places.get(item.path.stem, len(places)))


@pytest.fixture(scope="session")
def builds(tmp_path_factory, worker_id):
    if kept := os.environ.get("ROADTALLY_TEST_BUILDS"):
        return Builds(Path(kept))
    folder = tmp_path_factory.getbasetemp()
    return Builds(folder if worker_id == "master" else folder.parent)


@pytest.fixture(scope="session")
def shared():
    """The folder of real data and reference values. Tests that need it skip without it."""
    return shared_dir()


@pytest.fixture(scope="session")
def secret_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("secret") / "ids.secret"
    path.write_text(SECRET)
    return path


@pytest.fixture(scope="session")
def demo(builds, secret_file):
    """Everything on synthetic data, as `make demo` builds it."""
    settings = yaml.safe_load((ROOT / "examples/demo.yml").read_text())
    return builds.get("demo", **settings | {"public_secret_path": secret_file})


@pytest.fixture(scope="session")
def real(builds, shared):
    """National FARS of 2001 and the 2022 NHTS. Its tests are among the slow ones."""
    return builds.get(
        "real",
        fars_path=shared / "data/fars/national/2001.zip",
        survey_path=shared / "data/nhts/2022",
        purpose_factors=True,
        risk_year=2001,
        validate=True,
    )


@pytest.fixture(scope="session")
def by_hand(builds, secret_file):
    """The survey of survey_cases.py, with its mail-out."""
    paths = dict.fromkeys(["survey_path", "yields_path"], survey_cases.write_survey)
    return builds.get("by_hand", **paths, **survey_cases.SETTINGS, public_secret_path=secret_file)
