"""Every test runs once for each release, and compares it with today's checkout."""

import pytest
from builds import Builds
from releases import RELEASES, installed, is_in_history


def pytest_configure():
    for name, commit in RELEASES.items():
        if not is_in_history(commit):
            raise pytest.UsageError(
                f"{name} is the commit {commit[:7]}, which this checkout lacks."
                " Use a full clone, or in a shallow one run: git fetch --unshallow"
            )


@pytest.fixture(params=RELEASES)
def release_name(request):
    return request.param


@pytest.fixture
def release(release_name):
    return installed(release_name)


@pytest.fixture
def builds(release, tmp_path_factory, worker_id):
    base = tmp_path_factory.getbasetemp()
    folder = (base if worker_id == "master" else base.parent) / release.name
    folder.mkdir(exist_ok=True)
    return Builds(release, folder)
