"""roadtally.build and roadtally.connect, and docs/notebook.md run as a notebook would run it."""

import os
import re
import shutil
from contextlib import chdir
from types import SimpleNamespace

import duckdb
import numpy as np
import pytest
import survey_cases
from support import ROOT, Build, in_r

import roadtally
from roadtally.demo import write_demo


def code(language):
    page = (ROOT / "docs/notebook.md").read_text()
    return "".join(re.findall(rf"```{language}\n(.*?)```", page, re.S))


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notebook")
    for product in ["fars", "survey"]:
        write_demo(folder / "data", product, scale=0.5)
    for year in (folder / "data/fars").iterdir():
        if year.is_dir() and "2022" not in year.name:
            shutil.rmtree(year)
    names = {}
    with chdir(folder):
        exec(code("python"), names)
    return SimpleNamespace(**names, folder=folder, build=Build(folder / "output", ""))


def person_miles(notebook):
    return notebook.build.row(
        "from marts.travel_estimates"
        " where is_preferred and days = 7 and measure = 'person_miles' and breakdown = 'total'"
    )


@pytest.mark.slow
def test_a_dataframe_gives_what_the_mart_does(notebook):
    query = "from travel_mean('marts.travel_trips', 'miles < 3', group_by := 'purpose')"
    ours, wanted = (
        one.set_index("purpose").sort_index()[["estimate", "se"]]
        for one in [notebook.short, notebook.build.table(query)]
    )
    assert len(wanted) > 2
    assert ours.to_numpy() == pytest.approx(wanted.to_numpy(), rel=1e-9)


@pytest.mark.slow
def test_rs_survey_and_mitools_reproduce_the_marts_and_rubin_pool(notebook):
    more = """
        known <- lapply(copies, subset, sex != "unknown")
        fit <- MIcombine(lapply(known, function(one) glm(is_impaired ~ sex, binomial, one)))
        for (one in list(share, miles, replicated, fit)) {
          cat(sprintf("%.15g", c(coef(one), sqrt(diag(as.matrix(vcov(one)))))), "")
        }
    """
    found = in_r(code("r") + more, notebook.folder)
    share = notebook.build.row(
        "from marts.alcohol_estimates where is_preferred and year = 2022 and area = 'US'"
        " and population = 'drivers' and breakdown = 'total' and band = '.08+'"
    )
    miles, pooled = person_miles(notebook), notebook.pooled.sort_values("term")
    marts = [share.share, share.se, miles.estimate, miles.se, miles.estimate, miles.replicate_se]
    assert found[:6] == pytest.approx(marts, rel=1e-8)
    # glm stops iterating sooner than statsmodels does.
    assert found[6:] == pytest.approx([*pooled["estimate"], *pooled["se"]], rel=1e-4)


def test_one_process_builds_again_and_each_connection_keeps_its_build(tmp_path, capsys):
    yields, out = survey_cases.write_survey(tmp_path / "it's {{ here }}"), tmp_path / "it's out"
    (tmp_path / "config.yml").write_text("mailout_completes: 1000")
    settings = {"yields_path": yields, "config": tmp_path / "config.yml", "out": out}
    completes = "select value::double from marts.run_info where name = 'mailout_completes'"
    environment = dict(os.environ)

    first = roadtally.connect(roadtally.build(**settings))
    with duckdb.connect(out / "roadtally.duckdb", read_only=True):
        second = roadtally.connect(roadtally.build(**settings, mailout_completes=np.int64(2000)))
    assert [one.cursor().sql(completes).fetchall() for one in [first, second]] == [
        [(1000,)],
        [(2000,)],
    ]
    with pytest.raises(duckdb.Error, match="read-only"):
        second.execute("create table mine as select 1")
    assert "Results are in" in capsys.readouterr().out
    assert dict(os.environ) == environment


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"fars_pth": "fars"}, '^There is no setting "fars_pth". Did you mean "fars_path"'),
        ({"year_status": {np.int64(2001): "draft"}}, "The setting year_status.2001"),
        ({"fars_path": ""}, "The setting fars_path is ''"),
        ({"fars_path": ["a", "b"]}, "Give one path"),
        ({"inputs": {"accident": "mine"}, "fars_path": None}, "needs dbt build"),
    ],
)
def test_bad_input_raises_input_error(tmp_path, settings, message):
    with pytest.raises(roadtally.InputError, match=message):
        roadtally.build(out=tmp_path, **settings)
    with pytest.raises(roadtally.InputError, match="There are no results"):
        roadtally.connect(tmp_path)
