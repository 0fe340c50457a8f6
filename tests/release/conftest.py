"""Today's checkout beside the last release, and beside what any release stored."""

import os
from pathlib import Path

import pytest
from builds import Builds
from releases import LAST, RELEASES, installed, is_in_history


def pytest_configure():
    for name, commit in RELEASES.items():
        if not is_in_history(commit):
            raise pytest.UsageError(
                f"{name} is the commit {commit[:7]}, which this checkout lacks."
                " Use a full clone, or in a shallow one run: git fetch --unshallow"
            )


@pytest.fixture
def builds_of(tmp_path_factory, worker_id):
    def of(name):
        base = tmp_path_factory.getbasetemp()
        kept = os.environ.get("ROADTALLY_TEST_BUILDS")
        folder = Path(kept or (base if worker_id == "master" else base.parent)) / name
        folder.mkdir(exist_ok=True)
        return Builds(installed(name), folder)

    return of


@pytest.fixture
def release():
    return installed(LAST)


@pytest.fixture
def builds(builds_of):
    return builds_of(LAST)


@pytest.fixture(params=RELEASES)
def any_builds(builds_of, request):
    return builds_of(request.param)
