"""Surveys, yields and vehicle miles: their contracts, and whether their tables fit together."""

import codecs

import pytest
from small_inputs import (
    as_csv,
    changed,
    ingest,
    nhts,
    own_survey,
    refusal,
    rows,
    vehicle_miles,
    without,
    write,
    yields,
)

from roadtally.steps.travel.checks import category_problems


def input_with(table):
    inputs = [("survey", own_survey()), ("survey", nhts()), ("yields", yields())]
    return next(one for one in [*inputs, ("vmt", vehicle_miles())] if table in one[1])


def test_a_byte_order_mark_does_not_spoil_the_key(tmp_path):
    write(tmp_path, {"hhpub.csv": codecs.BOM_UTF8 + as_csv(nhts()["hhv2pub"]).encode()})
    raw = ingest("survey", tmp_path)
    assert raw.column("households", "houseid") == ["9100000001", "9100000002"]
    assert sum(raw.column("households", "wthhfin")) == 300


@pytest.mark.parametrize(
    ("table", "column", "value", "expected"),
    [
        ("households", "household_id", "1002", 'duplicate keys on 2 rows: household_id "1002"'),
        ("households", "household_id", "", 'column "household_id" is blank on 1 row'),
        ("households", "design_weight", "-3", 'is zero or negative on 1 row: "-3"'),
        ("households", "design_weight", "heavy", 'is not a number on 1 row: "heavy"'),
        ("households", "design_weight", "inf", 'is not a number on 1 row: "inf"'),
        ("households", "design_weight", "NaN", 'column "design_weight" is blank on 1 row'),
        ("households", "published_weight", "-1", 'column "published_weight" is negative'),
        ("households", "stratum", "south", 'matches 1 row: stratum "south"'),
        ("persons", "household_id", "7", 'matches 1 row: household_id "7"'),
        ("trips", "person_id", "9", 'matches 1 row: household_id/person_id "1001/9"'),
        ("trips", "trip_id", "2", "duplicate keys on 2 rows"),
        ("trips", "miles", "-9", 'column "miles" is negative on 1 row: "-9"'),
        ("targets", "level", "trip", 'is neither "household" nor "person"'),
        ("targets", "category", "75K+", 'level/margin/category "household/income/75k+"'),
        ("targets", "target", "-5", 'column "target" is negative'),
        ("targets", "target", "", 'column "target" is blank'),
        ("strata", "households", "0", 'column "households" is zero or negative'),
        ("sample", "disposition", "refused", "is not one of respondent, nonrespondent"),
        ("sample", "disposition", "unknown", '(respondents) matches 1 row: household_id "1001"'),
        ("sample", "stratum", "cañón", "disagree on the stratum of 1 row"),
        ("hhv2pub", "WTHHFIN", "-100", 'column "wthhfin" is negative on 1 row: "-100"'),
        ("hhv2pub", "TRAVDAY", "8", "is not a day from 01 (Sunday) to 07"),
        ("hhv2pub", "HH_RACE", "White", "is not one of FHWA's codes"),
        ("perv2pub", "WTPERFIN", "x", 'column "wtperfin" is not a number'),
        ("tripv2pub", "STRTTIME", "7:30", "is not a time such as 0730"),
        ("yields", "yield", "2.5", "write 0.02 or 2%"),
        ("yields", "mail_day", "T", "is not one of Sunday to Saturday"),
        ("yields", "travel_day", "Fri", "duplicate keys on 2 rows"),
        ("yields", "stratum", "south", 'stratum "south"'),
        ("vehicle_miles", "state", "Albania", "is not a state"),
        ("vehicle_miles", "state", "California", 'state/year "CA/2020"'),
        ("vehicle_miles", "vehicle_miles_millions", "6e10", "is far from any state's miles"),
    ],
)
def test_a_wrong_value_is_named_with_its_file(tmp_path, table, column, value, expected):
    kind, tables = input_with(table)
    message = refusal(
        kind, write(tmp_path, tables | {table: changed(tables[table], column, value)})
    )
    assert f"{table}.csv" in message
    assert expected in message


@pytest.mark.parametrize(
    ("table", "column"),
    [("trips", "trip_id"), ("targets", "level"), ("hhv2pub", "HHSIZE"), ("yields", "yield")],
)
def test_a_missing_column_is_named(tmp_path, table, column):
    kind, tables = input_with(table)
    write(tmp_path, tables | {table: without(tables[table], column)})
    assert f'{table}.csv: no column "{column.lower()}"' in refusal(kind, tmp_path)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("households", "has no table of households"),
        ("persons", "trips need their persons"),
        ("targets", "no table of targets"),
        ("hhv2pub", "has no table of households"),
        ("yields", "has no table named yields"),
    ],
)
def test_a_missing_table_is_named(tmp_path, table, expected):
    kind, tables = input_with(table)
    del tables[table]
    assert expected in refusal(kind, write(tmp_path, tables))


def test_a_target_that_nobody_in_the_sample_has_is_named(tmp_path):
    tables = {
        "households": rows("household_id kind \n 1 A \n 2 A \n 3 B"),
        "targets": rows("""
            level margin category target
            household kind A 50
            household kind B 30
            household kind C 20
        """),
    }
    raw = ingest("survey", write(tmp_path, tables))
    counts = raw["targets"].to_pandas().assign(days=7, is_raked=True)
    counts["respondents"] = counts["category"].map(raw.column("households", "kind").count)
    [problem] = category_problems(counts.assign(target_share=counts["target"] / 100))
    assert 'has a target for "c" (20), but no household has that value' in problem


def test_problems_come_together(tmp_path):
    tables = own_survey()
    tables["households"] = changed(tables["households"], "design_weight", "-1")
    tables["trips"] = changed(tables["trips"], "person_id", "9")
    tables["targets"] = changed(tables["targets"], "target", "many")
    assert refusal("survey", write(tmp_path, tables)).startswith("3 problems:")


def test_households_and_targets_are_enough(tmp_path):
    tables = {"households": [["HOUSEID"], ["1"], ["2"]], "targets": own_survey()["targets"]}
    raw = ingest("survey", write(tmp_path, tables))
    assert raw.column("households", "household_id") == ["1", "2"]
    assert raw.facts["survey_layout"] == "own"


def test_households_take_their_stratum_from_the_sample(tmp_path):
    write(tmp_path, own_survey() | {"households": without(own_survey()["households"], "stratum")})
    raw = ingest("survey", tmp_path)
    assert raw.column("households", "stratum") == ["north", "north", "cañón"]
    assert raw.note("taken from the sample")["row_count"] == 3


def test_a_table_that_is_nearly_named_is_a_warning(tmp_path):
    tables = nhts()
    tables["targets_final"] = tables.pop("targets")
    note = ingest("survey", write(tmp_path, tables)).note("is not used")
    assert note["is_warning"]
    assert note["example"].endswith("targets_final.csv")


def test_an_optional_column_that_is_misspelt_is_a_warning(tmp_path):
    tables = own_survey()
    tables["households"][0][2] = "Design weights"
    note = ingest("survey", write(tmp_path, tables)).note("no column design_weight")
    assert (note["column_name"], note["is_warning"]) == ("design weights", True)


def test_every_release_of_the_nhts_gives_the_same_records(tmp_path):
    tables = nhts()
    expected = ingest("survey", write(tmp_path / "version 2", tables))
    first = {name.replace("v2", ""): table for name, table in tables.items()}
    assert ingest("survey", write(tmp_path / "version 1", first)) == expected
    names = dict(zip(tables, ["households", "persons", "trips", "targets"], strict=True))
    renamed = {names[name]: table for name, table in tables.items()}
    assert ingest("survey", write(tmp_path / "renamed", renamed)) == expected

    for child in ["perv2pub", "tripv2pub"]:
        tables[child] = changed(tables[child], "STRATUMID", "1021", "1021", "1040")
    tables["tripv2pub"] = changed(tables["tripv2pub"], "R_AGE", "39", "39", "70")
    assert ingest("survey", write(tmp_path / "with parents", tables)) == expected

    tables["tripv2pub"] = changed(tables["tripv2pub"], "TRIPMODE", "01", "01", "02")
    latest = ingest("survey", write(tmp_path / "version 2.1", tables))
    assert latest["trips"].drop_columns("tripmode") == expected["trips"]


def test_an_nhts_table_that_is_absent_still_has_its_columns(tmp_path):
    vehicles = ingest("survey", write(tmp_path, nhts()))["vehicles"]
    assert len(vehicles) == 0
    assert {"vehicle_type", "annual_miles", "vehtype"} <= {*vehicles.column_names}


def test_versions_of_the_nhts_cannot_be_mixed(tmp_path):
    tables = nhts()
    tables["hhpub"] = tables.pop("hhv2pub")
    assert "of different versions" in refusal("survey", write(tmp_path, tables))


def test_an_nhts_file_that_ends_early_is_an_error(tmp_path):
    tables = nhts()
    write(tmp_path / "trips", tables | {"tripv2pub": tables["tripv2pub"][:-1]})
    assert "CNTTDTR is not the number of trips" in refusal("survey", tmp_path / "trips")
    write(tmp_path / "people", {"hhv2pub": tables["hhv2pub"], "perv2pub": tables["perv2pub"][:-1]})
    assert 'perv2pub.csv matches 1 row: houseid "9100000002"' in refusal(
        "survey", tmp_path / "people"
    )


def test_a_line_of_national_miles_is_left_out_and_counted(tmp_path):
    table = [*vehicle_miles()["vehicle_miles"], ["U.S. Total", "2020", "2,903,622"]]
    raw = ingest("vmt", write(tmp_path, {"vehicle_miles": table}))
    assert (len(raw["vehicle_miles"]), raw.note("national totals")["row_count"]) == (3, 1)
