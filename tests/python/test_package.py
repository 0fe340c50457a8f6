"""Roadtally as a package of another dbt project: examples/package, installed from a git URL."""

import json
import re
import zipfile
from types import SimpleNamespace

import fars_cases
import pytest
import survey_cases
import yaml
from plain_dbt import changed, install_example
from quick_build import QuickBuild
from support import ROOT, assert_same_rows

EXAMPLE = ROOT / "examples/package"
FARS = ["accident", "vehicle", "person", "miper"]
DRIVERS = """
    select year, sex, share, se from marts.alcohol_estimates
    where is_preferred and area = 'US' and population = 'drivers'
        and breakdown = 'sex' and band = '.08+'
    order by all
"""
# Each has a name that Roadtally uses too.
OWN_FILES = {
    "seeds/common/age_groups.csv": "band\nyoung\n",
    "models/stg_fars__persons.sql": "select 1 as mine",
    "models/trips.sql": "{{ config(schema='raw') }} select 1 as mine",
    "tests/shares_are_shares.sql": "from {{ ref('impaired_drivers') }} where share > 1",
}
OWN_VARS = {"seed": 7, "state": "prod", "confidence": "high", "raw_schema": "raw", "seeds": 1}


def configure(office, more_tables, settings, own_vars=None, **sections):
    file, sources = office.project / "dbt_project.yml", office.project / "models/sources.yml"
    project, declared = yaml.safe_load(file.read_text()), yaml.safe_load(sources.read_text())
    project["vars"]["roadtally"]["inputs"] |= {name: f"landing.{name}" for name in more_tables}
    project["vars"]["roadtally"] |= settings
    project["vars"] |= own_vars or {}
    declared["sources"][0]["tables"] += [{"name": name} for name in more_tables]
    file.write_text(yaml.safe_dump(project | sections))
    sources.write_text(yaml.safe_dump(declared))


def assert_same_figures(office, clone):
    marts = office.names("main_marts") - {"run_info", "input_notes"}
    assert {"alcohol_estimates", "travel_estimates", "risk_rates"} <= marts
    for mart in sorted(marts):
        ours = office.results.table(f"from main_marts.{mart}")
        theirs = clone.table(f"from marts.{mart}")
        # A quick build does not put the columns in their contract's order.
        assert_same_rows(
            ours.sort_index(axis=1), theirs.sort_index(axis=1), mart, check_dtype=False
        )
    drivers = office.results.table("select year, sex, share, se from impaired_drivers order by all")
    assert_same_rows(drivers, clone.table(DRIVERS))
    miles = "from travel_rate('marts.travel_trips', 'miles', group_by := 'mode') order by mode"
    assert_same_rows(office.results.table("from miles_by_mode order by mode"), clone.table(miles))


@pytest.fixture(scope="module")
def production(tmp_path_factory):
    """The crashes and the survey that are worked by hand, in a project with much of its own."""
    folder = tmp_path_factory.mktemp("package")
    office = install_example(folder)
    fars_cases.write_year(folder, 2020, fars_cases.WORKED_2020, with_miper=True)
    fars, survey = folder / "2020", survey_cases.write_survey(folder / "survey")
    office.load({file.stem.lower(): file for file in [*fars.glob("*.csv"), *survey.glob("*.csv")]})
    settings = {"days": [7], "bac_thresholds": [5, 8]}
    index = {"marts": {"alcohol": {"alcohol_people": {"+indexes": [{"columns": ["st_case"]}]}}}}
    more = ["targets", "sample", "strata", "yields"]
    configure(office, more, settings, OWN_VARS, models={"roadtally": index})
    for name, text in OWN_FILES.items():
        (office.project / name).parent.mkdir(parents=True, exist_ok=True)
        (office.project / name).write_text(text)
    printed = office.shell(step("Build production"), STATE=str(folder / "state"))
    paths = {"fars_path": fars, "survey_path": survey, "yields_path": survey}
    return SimpleNamespace(office=office, printed=printed, settings=settings | paths)


@pytest.fixture
def office(production, tmp_path):
    return production.office.copy(tmp_path)


def step(name):
    workflow = yaml.safe_load((EXAMPLE / ".github/workflows/dbt.yml").read_text())
    [found] = [one["run"] for one in workflow["jobs"]["build"]["steps"] if one.get("name") == name]
    return found


def schemas(office):
    return set(office.results.table("select schema_name from duckdb_schemas()")["schema_name"])


def test_the_manual_shows_the_example_which_has_under_30_lines_of_configuration():
    assert (
        sum(
            len(file.read_text().splitlines())
            for file in EXAMPLE.rglob("[dps]*.yml")
            if ".github" not in file.parts
        )
        < 30
    )
    files = [file.read_text() for file in EXAMPLE.rglob("*.*") if file.is_file()]
    blocks = re.findall(
        r"```(?:yaml|jinja)\n(.*?)```", (ROOT / "docs/package.md").read_text(), re.S
    )
    assert len(blocks) == 4
    assert [block for block in blocks if not any(block in file for file in files)] == []


def test_its_figures_equal_the_clones_whatever_the_user_has_named_alike(production):
    assert_same_figures(production.office, QuickBuild(**production.settings))
    assert "WARNING" not in production.printed


def test_it_follows_the_users_schemas_and_records_only_its_own_tables(production):
    office = production.office
    ledger = office.results.table("from main_intermediate.roadtally_ledger")["place"]
    assert {place.split(".")[0] for place in ledger} == {
        *["main", "main_marts", "main_staging", "main_intermediate"],
        *["main_roadtally_raw", "main_roadtally_seeds"],
    }
    assert not set(ledger) & {"main.age_groups", "main.stg_fars__persons", "main_raw.trips"}
    assert office.results.value("from main_raw.trips") == 1


def test_the_users_test_runs_and_index_is_made(production):
    assert re.search(r"PASS shares_are_shares", production.printed)
    indexed = "select table_name from duckdb_indexes()"
    assert production.office.results.value(indexed) == "alcohol_people"


def test_the_users_docs_site_keeps_its_own_overview(production):
    docs = json.loads((production.office.folder / "state/manifest.json").read_text())["docs"]
    assert "doc.roadtally.__roadtally__" in docs
    assert "doc.roadtally.__overview__" not in docs


def test_selecting_a_changed_input_gives_the_new_figures(production, office):
    miles = "select estimate from miles_by_mode where mode = 'bus'"
    office.execute("update landing.trips set miles = 2 * miles")
    printed = office.shell("dbt build --select my_trips+")
    assert office.results.value(miles) == pytest.approx(2 * production.office.results.value(miles))
    assert "int_alcohol__imputations" not in printed
    assert "warning" not in office.run_info("main_marts")


@pytest.mark.slow
def test_a_run_of_the_users_own_models_is_left_alone(production, office):
    office.shell("dbt run --select trips --vars '{sed: 2, imputations: 3}'")
    assert office.contents("main_marts") == production.office.contents("main_marts")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inputs", "product"),
    [({"accident": "my_accident"}, "alcohol"), ({"trips": "my_trips"}, "travel")],
)
def test_a_product_without_input_has_no_models(office, inputs, product):
    own = "models/" + {"alcohol": "miles_by_mode.sql", "travel": "impaired_drivers.sql"}[product]
    with changed(office.project / own, "select 1 as share"):
        options = ["--resource-type", "model", "--select", "package:roadtally", "--quiet"]
        names = office.run({"inputs": inputs}, "ls", *options).split()
    found = set(re.findall(r"alcohol|fars|travel|survey|mailout|risk|vmt", " ".join(names)))
    assert found == {"alcohol": {"alcohol", "fars"}, "travel": {"travel", "survey"}}[product]


@pytest.mark.slow
def test_no_input_and_a_name_that_is_no_setting_stop_the_build(production, office):
    file = office.project / "dbt_project.yml"
    with changed(file, file.read_text().replace("    inputs:", "    my_tables:")):
        printed = office.shell("dbt build", status=2)
    assert 'There is no setting "my_tables"' in printed
    assert "Roadtally has no input" in printed
    assert office.contents("main_marts") == production.office.contents("main_marts")


@pytest.mark.slow
def test_the_users_own_naming_is_followed_and_never_overwrites_their_model(office):
    macro = office.project / "macros/generate_schema_name.sql"
    with (
        changed(macro, "{% macro generate_schema_name(name, node) %}Mine{% endmacro %}"),
        changed(office.project / "models/stg_fars__persons.sql", "{{ config(enabled=false) }}"),
        changed(office.project / "dbt_project.yml", _without_seeds(office)),
    ):
        assert "Mine.trips, which is also your trips" in office.shell("dbt build", status=2)
        with changed(office.project / "models/trips.sql", "{{ config(enabled=false) }}"):
            office.shell("dbt build --select +miles_by_mode --indirect-selection buildable")
    miles = (
        office.results.table(f"from {one}.miles_by_mode order by all") for one in ["Mine", "main"]
    )
    assert_same_rows(*miles)


@pytest.mark.slow
def test_a_ci_target_that_shares_productions_schemas_is_refused(production, office):
    macro = office.project / "macros/generate_schema_name.sql"
    naming = "{{ 'main_' ~ name if name else target.schema }}"
    with changed(macro, "{% macro generate_schema_name(name, node) %}" + naming + "{% endmacro %}"):
        printed = office.shell("dbt build --target ci", status=2)
    assert "built by a target whose schema is main" in printed
    assert office.contents("main_marts") == production.office.contents("main_marts")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (
            "dbt_project.yml",
            "alcohol_people:",
            "alcohol_deaths: {+materialized: incremental, +on_schema_change: fail}\n"
            "        alcohol_people:",
            "alcohol_deaths cannot be materialized as incremental",
        ),
        ("profiles.yml", "2}", "2, settings: {integer_division: true}}", "ordinary division"),
    ],
)
def test_a_config_that_would_change_the_figures_is_refused(office, file, old, new, message):
    with changed(office.project / file, (office.project / file).read_text().replace(old, new)):
        assert message in office.shell("dbt run", status=2)


@pytest.mark.slow
def test_a_snapshot_is_no_input(office):
    snapshot = (
        "{% snapshot history %}{{ config(unique_key='year', strategy='check', check_cols='all') }}"
    )
    snapshot += "from {{ ref('my_accident') }}{% endsnapshot %}"
    file = office.project / "dbt_project.yml"
    with (
        changed(office.project / "snapshots/history.sql", snapshot),
        changed(file, file.read_text().replace("my_accident", "history")),
    ):
        assert "history is a snapshot" in office.shell("dbt compile -s stg_fars__inputs", status=2)


def _without_seeds(office):
    return (office.project / "dbt_project.yml").read_text() + "seed-paths: []\n"


@pytest.mark.slow
def test_the_workflow_builds_what_changed_beside_production_and_cleans_up(production, office):
    before, trips = schemas(office), office.project / "models/my_trips.sql"
    with changed(trips, trips.read_text().replace("*", "* replace (2 * miles as miles)")):
        office.shell(step("Build what changed"), STATE=str(production.office.folder / "state"))
    miles = "select estimate from {}.miles_by_mode where mode = 'bus'"
    assert office.results.value(miles.format("ci")) == pytest.approx(
        2 * office.results.value(miles.format("main"))
    )
    assert "alcohol_people" not in office.names("ci_marts")
    assert "warning" not in office.run_info("ci_marts")

    assert "needs a target" in office.shell(step("Clean up").removesuffix("--target ci"), status=1)
    office.shell(step("Clean up"))
    assert schemas(office) == before
    assert office.contents("main_marts") == production.office.contents("main_marts")


def test_real_fars_and_the_nhts_give_the_clones_figures_and_then_new_ones(real, shared, tmp_path):
    office = install_example(tmp_path)
    with zipfile.ZipFile(shared / "data/fars/national/2001.zip") as archive:
        archive.extractall(tmp_path)
    nhts = {"households": "hh", "persons": "per", "trips": "trip", "vehicles": "veh"}
    files = {name: shared / f"data/nhts/2022/{stem}v2pub.csv.gz" for name, stem in nhts.items()}
    office.load(files | {name: tmp_path / f"{name}.csv" for name in FARS})
    configure(office, ["vehicles"], {"purpose_factors": True, "risk_year": 2001, "validate": True})
    office.shell("dbt build")
    assert_same_figures(office, real)

    office.execute("update landing.person set sex = 3 - sex where sex in (1, 2)")
    office.shell("dbt build --select my_person+")
    swapped = real.table(DRIVERS).replace({"sex": {"male": "female", "female": "male"}})
    shares = office.results.table("from impaired_drivers").set_index("sex")["share"]
    assert dict(shares) == pytest.approx(dict(swapped.set_index("sex")["share"]), rel=1e-12)
    assert "warning" not in office.run_info("main_marts")
