"""The main job on real files with no settings: every output gives the agencies' own figures.

NHTSA prints 11,654 alcohol-impaired-driving fatalities for 2020 and 13,290 for 2001, and FHWA
253.8 billion trips for 2022.
"""

import re
from types import SimpleNamespace

import openpyxl
import pandas as pd
import pytest
from fars_damage import IMPUTED, real
from plain_dbt import Warehouse
from report_page import chromium, opened, texts
from support import roadtally

pytestmark = pytest.mark.slow

JOBS = {
    "2020": ({"fars_path": "fars/recent/national/2020.zip"}, 11654, None),
    "2001": ({"fars_path": "fars/national/2001.zip", "survey_path": "nhts/2022"}, 13290, 253.8),
}
C5 = "population = 'fatalities_by_driver_bac' and band = '.08+' and breakdown = 'total'"
FATALITIES = [
    f"select count from marts.alcohol_estimates where is_preferred and {C5}",
    f"select count from marts.alcohol_national_fact_sheet where {C5}",
    f"select sum(count) from marts.alcohol_fact_sheet where {C5}",
    "select impaired_deaths from marts.alcohol_national_performance",
    "select sum(impaired_deaths) from marts.alcohol_performance",
    "select sum(count) from marts.alcohol_national_victims",
    "select sum(deaths_08_plus) from marts.alcohol_death_facts",
    "select count from alcohol_death_share('marts.alcohol_deaths', 8)",
    "select alcohol_share(preferred_driver_bacs, 8, fatalities).count from marts.alcohol_crashes",
]
TRIPS = [
    "select estimate from marts.travel_estimates"
    " where is_preferred and days = 7 and measure = 'person_trips' and breakdown = 'total'",
    "select sum(person_trips) from marts.travel_trip_facts",
    "select sum(preferred_weight) from marts.travel_trips",
    "select estimate from travel_total('marts.travel_trips', '1')",
    "select estimate * units * 365 from travel_rate('marts.travel_trips', '1')",
]


@pytest.fixture(scope="module", params=JOBS)
def job(request, builds, shared):
    inputs, fatalities, trips = JOBS[request.param]
    paths = {name: shared / "data" / path for name, path in inputs.items()}
    build = builds.get(f"no_settings_{request.param}", **paths)
    return SimpleNamespace(
        year=request.param, paths=paths, build=build, fatalities=fatalities, trips=trips
    )


def billions(count):
    return round(count / 1e9, 1)


def assert_queries_agree(build, job):
    assert {round(build.value(query)) for query in FATALITIES} == {job.fatalities}
    if job.trips:
        assert {billions(build.value(query)) for query in TRIPS} == {job.trips}


def assert_says(text, job):
    assert f"{job.fatalities:,}" in text
    assert not job.trips or re.search(rf"{job.trips} billion\s+trips", text)


def test_the_terminal(job):
    assert_says(job.build.printed, job)


def test_the_marts_facts_and_functions(job):
    assert_queries_agree(job.build, job)


def test_plain_dbt(job, tmp_path):
    warehouse = Warehouse(tmp_path)
    warehouse.run(job.paths, "build")
    assert_queries_agree(warehouse.results, job)
    compared = roadtally("diff", job.build.out, tmp_path)
    assert compared.returncode == 0, compared.stdout


def test_the_report(job):
    with chromium() as browser, opened(browser, job.build.out / "report.html") as page:
        assert texts(page, "#cards .words li")[0].startswith(f"{job.fatalities:,} deaths")
        assert_says(page.inner_text("body"), job)


def test_the_workbook(job):
    book = openpyxl.load_workbook(job.build.out / "tables.xlsx", read_only=True)
    sheets = {sheet.title: list(sheet.values) for sheet in book}
    assert_says(str(sheets["Headlines"]), job)
    for name, heading in {"Performance": "Driver at .08+", "Deaths by year": "BAC .08+"}.items():
        title, _, _, header, row = sheets[name]
        assert title[0].endswith("United States")
        assert row[header.index(heading)] == job.fatalities
    assert [name for name, rows in sheets.items() if "Alaska" in rows[0][0]] == []


def test_the_exports(job):
    folder = job.build.out / "nhtsa" / job.year
    files = real(job.paths["fars_path"])
    deaths = files["accident"].set_index("ST_CASE").FATALS
    drivers = files["person"].query("PER_TYP == 1")[["ST_CASE", "VEH_NO", "PER_NO"]]
    by_crash = [
        pd.read_csv(folder / "midrvacc.csv", index_col="ST_CASE").filter(regex=r"^A\d"),
        pd.read_csv(folder / "miper.csv").merge(drivers).groupby("ST_CASE")[IMPUTED].max(),
    ]
    for bacs in by_crash:
        assert round(((bacs >= 8).mean(axis=1) * deaths).sum()) == job.fatalities
    facts = job.build.out / "parquet"
    impaired = pd.read_parquet(facts / "alcohol_death_facts.parquet").deaths_08_plus
    assert round(impaired.sum()) == job.fatalities
    if job.trips:
        trips = pd.read_parquet(facts / "travel_trip_facts.parquet").person_trips
        assert billions(trips.sum()) == job.trips
