"""FHWA's table of vehicle miles from 1980, and the Census Bureau's population estimates."""

from itertools import product

import duckdb
import pandas as pd
import pytest
from small_inputs import ingest, refusal

from roadtally.ingest.vmt import ingest_vmt
from roadtally.settings import load_settings

CLASSES = [
    *["Interstate", "Other Freeways and Expressways", "Other Principal Arterial", "Minor Arterial"],
    *["Major Collector", "Minor Collector", "Local"],
]
ROADS = pd.DataFrame(
    product([2023], ["Ohio", "Utah"], ["Rural", "Urban"], CLASSES, [10**9]),
    columns=["Year", "State", "Area", "FClass", "VMT"],
)


def by_place(raw, table, column):
    return {(row["state"], row["year"]): row[column] for row in raw[table].to_pylist()}


def miles(path):
    return by_place(ingest("vmt", path), "vehicle_miles", "vehicle_miles")


def people(path):
    return by_place(ingest("vmt", population_path=str(path)), "state_population", "population")


def write_vintage(path, years, ohio):
    rows = pd.DataFrame({"SUMLEV": ["040", "050"], "STATE": 39, "CTYNAME": ["Ohio", "Do\xf1a"]})
    estimates = {f"POPESTIMATE{year}": [ohio, 27_000] for year in years}
    rows.assign(**estimates).to_csv(path, index=False, encoding="latin-1")


@pytest.mark.parametrize("name", ["miles.csv", "Vehicle_Miles_of_Travel_by_State (1).csv"])
def test_road_classes_add_up_to_the_state(tmp_path, name):
    ROADS.to_csv(tmp_path / name, index=False)
    found = miles(tmp_path / name if name == "miles.csv" else tmp_path)
    assert found == {("OH", 2023): 14e9, ("UT", 2023): 14e9}


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (ROADS.query("Area == 'Rural'"), "road classes are missing"),
        (ROADS.iloc[1:], "road classes are missing"),
        (pd.concat([ROADS, ROADS.head(1)]), "duplicate keys"),
        (pd.concat([ROADS, ROADS.head(1).assign(FClass="Total")]), "none of FHWA's classes"),
        (ROADS.drop(columns="VMT"), "as FHWA published it"),
        (ROADS.assign(VMT=1000), "far from any state's miles"),
    ],
)
def test_a_table_that_would_give_wrong_totals_is_refused(tmp_path, rows, words):
    rows.to_csv(tmp_path / "miles.csv", index=False)
    assert words in refusal("vmt", tmp_path / "miles.csv")


def test_fhwas_table_is_read_alone_or_beside_its_yearly_ones(shared):
    [path] = (shared / "data/vmt").glob("*.gz")
    alone, beside = miles(path), miles(path.parent)
    assert len(alone) == 44 * 52
    assert alone["OH", 2023] == pytest.approx(113_223.7e6, abs=1e5)
    assert len(beside) == 45 * 52


def test_rural_miles_of_the_yearly_table_equal_those_of_the_long_one(shared):
    folder = shared / "data/vmt"
    yearly, long = (
        by_place(ingest("vmt", path), "vehicle_miles", "rural_miles")
        for path in [folder / "vm2_2023.xlsx", next(folder.glob("Vehicle*"))]
    )
    assert (len(yearly), yearly["DC", 2023] < 1e8) == (52, True)
    assert yearly == pytest.approx({place: long[place] for place in yearly}, abs=1e6)


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"rural_vehicle_miles": 4e9}, "Give both"),
        ({"rural_vehicle_miles_millions": 4e3, "urban_vehicle_miles_millions": 6e3}, "in the unit"),
        (
            {"rural_vehicle_miles": 4e3, "urban_vehicle_miles": 6e3},
            "is not rural_vehicle_miles plus",
        ),
    ],
)
def test_rural_and_urban_miles_must_add_up(tmp_path, parts, words):
    rows = pd.DataFrame([{"state": "OH", "year": 2023, "vehicle_miles": 1e10} | parts])
    rows.to_csv(tmp_path / "miles.csv", index=False)
    assert words in refusal("vmt", tmp_path / "miles.csv")


def test_a_states_counties_come_from_one_vintage(tmp_path):
    """Bedford city was still apart from its county in the older one."""
    for last, counties in {2010: {19: 68_000, 515: 6_000}, 2011: {19: 75_000}}.items():
        rows = pd.DataFrame({"COUNTY": [0, *counties], "STATE": 51})
        rows["SUMLEV"] = [40] + [50] * len(counties)
        years = {f"POPESTIMATE{year}": [8e6, *counties.values()] for year in (last - 1, last)}
        rows.assign(**years).to_csv(tmp_path / f"co-est{last}.csv", index=False)
    found = ingest("vmt", population_path=str(tmp_path))["county_population"].to_pandas()
    assert list(found.groupby("year").population.sum()) == [74_000, 75_000, 75_000]


def test_the_later_vintage_wins(tmp_path):
    write_vintage(tmp_path / "new.csv", [2020, 2021], 11_800_000)
    write_vintage(tmp_path / "old.csv", [2019, 2020], 11_700_000)
    expected = {("OH", 2019): 11_700_000, ("OH", 2020): 11_800_000, ("OH", 2021): 11_800_000}
    assert people(tmp_path) == expected
    assert set(people(tmp_path / "old.csv").values()) == {11_700_000}


def test_populations_that_disagree_or_are_in_thousands_are_refused(tmp_path):
    write_vintage(tmp_path / "a.csv", [2020], 11_800_000)
    write_vintage(tmp_path / "b.csv", [2020], 11_700_000)
    assert "different populations for OH 2020" in refusal("vmt", population_path=str(tmp_path))
    write_vintage(tmp_path / "a.csv", [2020], 11_800)
    assert "not thousands" in refusal("vmt", population_path=str(tmp_path / "a.csv"))


def test_population_may_be_a_model_of_the_users_project():
    session = duckdb.connect()
    session.execute(
        "create table people as select 'OH' as state, 2020 as year, 11.8e6 as population"
    )
    ingest_vmt(
        session,
        load_settings({"fars_path": "x"}),
        "raw",
        [("state_population", "people", "people")],
    )
    assert session.sql("from raw.state_population").fetchall() == [("OH", 2020, 11.8e6)]


def test_the_census_bureaus_file_gives_the_nation_of_2020(shared):
    found = people(shared / "data/census")
    assert len(found) == 51 * 11
    assert sum(count for (_, year), count in found.items() if year == 2020) == 329_484_123
