"""Shared builds: each is run once, whichever test or worker asks first."""

import pytest
from support import Builds, shared_dir


@pytest.fixture(scope="session")
def builds(tmp_path_factory, worker_id):
    folder = tmp_path_factory.getbasetemp()
    return Builds(folder if worker_id == "master" else folder.parent)


@pytest.fixture(scope="session")
def shared():
    """The folder of real data and reference values. Tests that need it skip without it."""
    return shared_dir()


@pytest.fixture(scope="session")
def demo(builds):
    """Everything on synthetic data, as `make demo` builds it."""
    return builds.get("demo")


@pytest.fixture(scope="session")
def real(builds, shared):
    """National FARS of 2001 and the 2022 NHTS."""
    return builds.get(
        "real",
        fars_path=shared / "data/fars/national/2001.zip",
        survey_path=shared / "data/nhts/2022",
        purpose_factors=True,
        risk_year=2001,
        validate=True,
    )
