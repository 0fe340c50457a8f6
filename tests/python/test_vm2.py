"""FHWA's table VM-2, as published and as it gets damaged."""

import shutil

import pandas as pd
import pytest
from small_inputs import ingest, write_vm2

from roadtally.errors import InputError
from roadtally.states import state_names


def read(path):
    return ingest("vmt", path)


def miles(raw):
    rows = raw["vehicle_miles"].to_pylist()
    return {(row["state"], row["year"]): row["vehicle_miles"] / 1e6 for row in rows}


def warnings(raw):
    return " ".join(note["note"] for note in raw.notes if note["is_warning"])


def test_fhwas_files_give_their_last_column(shared, tmp_path):
    for file in (shared / "data/vm2").glob("*.xls"):
        shutil.copy(file, tmp_path)
    expected = miles(read(shared / "data/vm2/vehicle_miles.csv"))
    assert len(expected) == 104
    assert miles(read(tmp_path)) == pytest.approx(expected)
    assert {year for _, year in miles(read(tmp_path / "vm2_2020.xls"))} == {2020}
    assert warnings(read(shared / "data/vm2")) == ""


def test_the_year_is_the_titles_and_other_workbooks_are_passed_over(tmp_path):
    write_vm2(tmp_path / "vm2.xlsx", 2023)
    write_vm2(tmp_path / "vm2 (1).xlsx", 2023)
    write_vm2(tmp_path / "miles 2025.xls", 2024, {"Puerto Rico": 14000})
    pd.DataFrame({"state": ["OH"]}).to_excel(tmp_path / "budget.xlsx")
    (tmp_path / "broken.xls").write_text("no workbook")
    build = read(tmp_path)
    assert miles(build) == {("AL", 2023): 60000.5, ("DC", 2023): 3000, ("PR", 2024): 14000}
    assert "another year in its name" in warnings(build)


def test_a_users_table_goes_before_fhwas_and_two_of_fhwas_must_agree(tmp_path):
    write_vm2(tmp_path / "a.xlsx", 2023)
    (tmp_path / "vehicle_miles.csv").write_text("state,year,vehicle_miles\nAL,2023,7e10\n")
    build = read(tmp_path)
    assert miles(build) == {("AL", 2023): 70000, ("DC", 2023): 3000}
    assert "Yours are used" in warnings(build)
    write_vm2(tmp_path / "b.xlsx", 2023, {"District of Columbia": 3100})
    with pytest.raises(InputError, match="different miles for DC 2023"):
        miles(read(tmp_path))


def put(row, column, value):
    return lambda rows: rows[row].__setitem__(column, value)


def test_kilometers_become_miles(tmp_path):
    metric = put(1, 0, "ANNUAL  VEHICLE - KILOMETERS")
    raw = read(write_vm2(tmp_path / "vm2m.xlsx", 2023, {"Ohio": 160_934.4}, metric))
    assert miles(raw) == {("OH", 2023): pytest.approx(100_000)}
    assert raw.note("converted to miles")["row_count"] == 1


def test_fhwas_metric_table_gives_the_miles_of_its_other(shared):
    converted = miles(read(shared / "cases/vm2_kilometres/vm2m.xls"))
    assert converted["OH", 2023] == pytest.approx(113_223.7, abs=0.05)
    assert converted == pytest.approx(miles(read(shared / "data/vmt/vm2_2023.xlsx")), abs=1)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (put(0, 0, "FUNCTIONAL SYSTEM TRAVEL"), "does not give its year"),
        (put(1, 0, "ANNUAL LANE - MILES"), "vehicle-miles or kilometers in millions"),
        (put(4, 5, None), "2 columns headed TOTAL"),
        (put(5, 5, 900), 'TOTAL of "Alabama" is 900'),
        (put(5, 0, "Alabamma"), "is not a state"),
        (put(5, 5, None), "the states add up to 250,000"),
        (put(5, slice(2, 6), [0, 0, 9000, 9000]), "the states add up to 259,000"),
    ],
)
def test_an_edited_table_is_refused(tmp_path, change, words):
    states = {name: 5000 for code, name in state_names().items() if code != "PR"}
    with pytest.raises(InputError, match=words):
        miles(read(write_vm2(tmp_path / "vm2.xlsx", 2023, states, change)))
