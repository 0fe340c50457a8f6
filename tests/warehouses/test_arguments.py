"""A wrong argument stops dbt before any SQL is run, with the macro's and the argument's name."""

import re

import pytest
from engines import start_duckdb
from project import DbtError, install

DESIGN = "'t', 'y', 'w', 't', 'h', 'i'"


@pytest.fixture(scope="module")
def bare_project(tmp_path_factory):
    project = install(tmp_path_factory.mktemp("bare"))
    for model in project.folder.glob("models/*/*.sql"):
        model.unlink()
    with start_duckdb() as engine:
        project.point_at(engine)
        project.dbt("compile")
        yield project


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("weight_summary(none, 'w')", "weight_summary: relation must be a ref, a source"),
        ("weight_summary('t')", "weight_summary: weight must be a column's name"),
        ("rubin_pool('t', 'q', 'u', 'state')", "rubin_pool: group_by must be a list"),
        ("rubin_pool('t', 'q', 'u', confidence=95)", "confidence must be a number from 0.5"),
        ("alcohol_shares('t', ['p1', 'p2'], 0.08)", "alcohol_shares: low must be in whole"),
        ("alcohol_shares('t', ['p1'], 8)", "at least 2 different column names, not ['p1']."),
        (f"taylor_mean({DESIGN}, lone_cluster='drop')", "must be one of adjust, average"),
        (f"taylor_total({DESIGN}, group_by=['se'])", "free of the result's own column names"),
        ("replicate_estimate('t', 'total', 'y', 'w', ['a', 'b'], [1])", "one for each replicate"),
    ],
)
def test_dbt_compile_refuses(bare_project, call, message):
    (bare_project.folder / "models/call.sql").write_text("{{ roadtally." + call + " }}")
    with pytest.raises(DbtError, match=re.escape(message)):
        bare_project.dbt("compile")
