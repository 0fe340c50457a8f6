"""The everyday dbt commands leave a truthful database, or stop before they change it."""

import re
import shutil
from pathlib import Path
from types import SimpleNamespace

import duckdb
import fars_cases
import pytest
import survey_cases
import yaml
from plain_dbt import Warehouse, changed, copy_project
from support import ROOT, assert_same_rows

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def production(tmp_path_factory):
    """Real results of both products, built from a copy of the project, and a table of a user's."""
    folder = tmp_path_factory.mktemp("production")
    project = copy_project(folder / "project")
    (folder / "fars").mkdir()
    fars_cases.write_worked(folder / "fars")
    settings = {
        "fars_path": str(folder / "fars"),
        "survey_path": str(survey_cases.write_survey(folder / "survey")),
        "days": [7],
    }
    warehouse = Warehouse(folder, project)
    warehouse.build(settings | {"team": "planning"}, "--threads", "2")
    shutil.copytree(folder / "target", project / "production")
    with duckdb.connect(warehouse.database) as connection:
        connection.execute("create table marts.travel_budget as select 1 as dollars")
    return SimpleNamespace(warehouse=warehouse, settings=settings, marts=warehouse.contents())


@pytest.fixture
def warehouse(production, tmp_path):
    return production.warehouse.copy(tmp_path)


def test_a_var_of_the_users_own_is_no_setting(production):
    facts = production.warehouse.run_info()
    assert (facts["is_synthetic"], facts["days"]) == ("false", "[7]")
    assert "team" not in facts


def test_forgetting_the_vars_does_not_replace_real_results(production, warehouse):
    printed = warehouse.build({}, "--select", "+alcohol_estimates", status=2)
    assert "would be synthetic, but the database was built from your inputs" in printed
    assert warehouse.contents() == production.marts


def test_synthetic_files_do_not_replace_real_results(production, warehouse, tmp_path):
    survey = survey_cases.write_survey(tmp_path / "made_up")
    (survey / "SYNTHETIC.txt").touch()
    printed = warehouse.build({"survey_path": survey}, status=1)
    assert "is synthetic, but the database holds real results" in printed
    assert warehouse.contents() == production.marts


def test_a_misspelt_input_drops_nothing(production, warehouse):
    settings = dict(production.settings)
    settings["survey_pth"] = settings.pop("survey_path")
    printed = warehouse.build(settings, status=2)
    assert 'There is no setting "survey_pth". Did you mean "survey_path"?' in printed
    assert warehouse.contents() == production.marts


def test_the_project_file_may_hold_a_users_var_but_no_slip(production, warehouse):
    file = warehouse.project / "dbt_project.yml"
    added = "\nvars:\n  team: planning\n  confidance: 0.9\n"
    with changed(file, file.read_text().replace("\nvars:\n", added)):
        printed = warehouse.build(production.settings, status=2)
    assert 'There is no setting "confidance". Did you mean "confidence"?' in printed
    assert '"team"' not in printed
    assert warehouse.contents() == production.marts


def test_a_selection_puts_no_real_results_beside_the_demo(production, tmp_path):
    warehouse = Warehouse(tmp_path)
    warehouse.build({}, "--select", "+travel_mailout")
    before = warehouse.contents()
    # No setting of the demo's mail-out differs in this run.
    real = {"survey_path": production.settings["survey_path"]}
    printed = warehouse.build(real, "--select", "tag:travel", status=2)
    assert "The database holds the synthetic demo" in printed
    assert warehouse.contents() == before

    warehouse.build({"yields_path": real["survey_path"]}, "--select", "tag:mailout")
    assert warehouse.run_info()["is_synthetic"] == "false"
    assert warehouse.contents()["travel_mailout"] != before["travel_mailout"]


def test_only_a_run_that_passes_drops_and_only_what_roadtally_made(production, warehouse, tmp_path):
    warehouse.build({"yields_path": tmp_path / "nowhere"}, status=1)
    assert warehouse.contents() == production.marts

    with duckdb.connect(warehouse.database) as connection:
        connection.execute("create or replace table raw.person as select 1 as taken_over")
    printed = warehouse.build({"yields_path": production.settings["survey_path"]})
    assert warehouse.names() == {"travel_mailout", "run_info", "input_notes", "travel_budget"}
    ours = {"ingest_mailout", "yields", "mailout_strata", "mailout_notes"}
    assert warehouse.names("raw") == ours | {"person"}
    left = "select function_name from duckdb_functions() where not internal"
    assert warehouse.results.value(left) == "rubin_pool"
    assert re.search(r"Dropped .*marts\.travel_trips.*raw\.accident", printed)


def test_a_table_of_the_users_is_not_overwritten(production, warehouse):
    with duckdb.connect(warehouse.database) as connection:
        connection.execute("create table marts.travel_mailout as select 1 as letters")
    printed = warehouse.build({"yields_path": production.settings["survey_path"]}, status=2)
    assert "would overwrite marts.travel_mailout." in printed
    assert warehouse.results.value("from marts.travel_mailout") == 1


def test_a_selection_uses_this_runs_settings_and_run_info_says_so(production, warehouse):
    caps = "select max(cap) from marts.travel_trimming"
    before = warehouse.results.value(caps)
    warehouse.build(production.settings | {"trim_iqr_multiple": 9}, "-s", "int_travel__weights+")
    assert warehouse.results.value(caps) > before
    assert warehouse.run_info()["trim_iqr_multiple"] == "9.0"
    assert "warning" not in warehouse.run_info()


def test_other_regressions_need_no_new_imputation(production, warehouse):
    mine = {"mine": {"family": "linear", "formula": "bac ~ is_killed", "where": {"year": 2022}}}
    warehouse.build(
        production.settings | {"regressions": mine}, "-s", "int_alcohol__regression_fits+"
    )
    assert warehouse.results.value("select distinct model from marts.alcohol_regressions") == "mine"
    assert "warning" not in warehouse.run_info()


def test_a_selection_that_would_mix_two_settings_is_refused(production, warehouse):
    settings = production.settings | {"trim_iqr_multiple": 9, "confidence": "0.9"}
    printed = warehouse.build(settings, "--select", "int_travel__weights+", status=2)
    assert "The setting confidence is 0.9 in this run, but was 0.95 for alcohol_" in printed
    assert re.search(r"Or select these too: .*alcohol\w+\+", printed)
    assert warehouse.contents() == production.marts


def test_run_info_says_when_only_some_marts_have_a_changed_input_or_model(production, warehouse):
    survey = Path(production.settings["survey_path"])
    trips = (survey / "trips.csv").read_text()
    model = warehouse.project / "models/marts/alcohol/alcohol_methods.sql"
    with (
        changed(survey / "trips.csv", trips.rsplit("\n", 2)[0] + "\n"),
        changed(model, model.read_text() + "limit 1"),
    ):
        warehouse.build(production.settings, "-s", "+travel_response_rates", "alcohol_methods")
    facts = warehouse.run_info()
    assert "differ between alcohol_methods, travel_response_rates and" in facts["warning"]
    assert {value for name, value in facts.items() if name.endswith("trips.csv")} == {"mixed"}


def test_the_manuals_slim_ci_builds_what_changed_beside_production(production, warehouse):
    [recipe] = re.findall(r"```bash\n(.*?)```", (ROOT / "docs/builds.md").read_text(), re.S)
    miles = warehouse.project / "models/checks/risk/check_risk__notes.sql"
    roles = warehouse.project / "models/marts/alcohol/alcohol_fatality_roles.sql"
    settings = yaml.safe_dump(production.settings, default_flow_style=True).strip("{}\n")
    with (
        changed(miles, miles.read_text() + "\n-- New."),
        changed(roles, roles.read_text() + "\n-- New."),
    ):
        warehouse.shell(recipe, SETTINGS=settings)
    built = warehouse.contents("ci_marts")
    assert set(built) == {"alcohol_fatality_roles", "input_notes", "run_info"}
    for name in ["alcohol_fatality_roles", "input_notes"]:
        tables = (warehouse.results.table(f"from {one}.{name}") for one in ["ci_marts", "marts"])
        assert_same_rows(*tables, name)
    assert warehouse.run_info("ci_marts")["is_synthetic"] == "false"
    assert "warning" not in warehouse.run_info("ci_marts")
    [clean_up] = re.findall(r"dbt run-operation .*", (ROOT / "docs/builds.md").read_text())
    warehouse.shell(clean_up, SETTINGS=settings)
    assert warehouse.results.table("from duckdb_schemas() where schema_name like 'ci%'").empty
    assert warehouse.contents() == production.marts


def test_empty_builds_every_model_without_rows(production, tmp_path):
    warehouse = Warehouse(tmp_path)
    own = {"travel_breakdowns": ["size"], "nonresponse_variables": ["stratum"], "replicates": 2}
    warehouse.build(production.settings | own, "--empty", "--threads", "2")
    rows = {name: count for name, (count, _) in warehouse.contents().items() if name != "run_info"}
    assert rows == dict.fromkeys(production.marts.keys() - {"run_info", "travel_budget"}, 0)
    assert "--empty" in warehouse.run_info()["warning"]


def test_a_test_of_ones_own_runs_and_an_index_is_kept(production, warehouse):
    file, test = warehouse.project / "dbt_project.yml", warehouse.project / "tests/mine.sql"
    mart = "      +persist_docs: {relation: true, columns: true}\n"
    indexed = file.read_text().replace(mart, mart + "      +indexes: [{columns: [year]}]\n")
    test.write_text("select * from {{ ref('alcohol_methods') }}")
    try:
        with changed(file, indexed):
            printed = warehouse.build(production.settings, "-s", "alcohol_methods", status=1)
    finally:
        test.unlink()
    assert re.search(r"FAIL \d+ mine", printed)
    assert warehouse.results.value("select table_name from duckdb_indexes()") == "alcohol_methods"


def test_dbt_clone_stops_in_one_line_and_a_build_can_follow(production, warehouse):
    settings = production.settings | {"schema_prefix": "ci"}
    printed = warehouse.run(settings, "clone", "--state", "production", status=1)
    assert "dbt clone cannot copy Roadtally" in printed
    assert " ERROR=1 " in printed
    assert warehouse.names("ci_marts") == set()
    warehouse.build(settings, "-s", "alcohol_methods", "--defer", "--state", "production")
    assert warehouse.names("ci_marts") == {"alcohol_methods"}
