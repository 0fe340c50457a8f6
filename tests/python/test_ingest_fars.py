"""FARS tables: their years and areas, and whether they fit together."""

import zipfile

import pytest
from small_inputs import as_csv, changed, csv_files, fars, ingest, refusal, without, write, zipped


def crashes(raw):
    return [(row["year"], row["area"], row["st_case"]) for row in raw["accident"].to_pylist()]


def last_bacs(raw):
    """The made-up MIPER holds the year's last digit."""
    rows = raw["miper"].to_pylist()
    return [(row["year"], row["area"], row["bacs"][-1]) for row in rows if row["veh_no"] == 0]


def test_a_zip_with_a_folder_equals_loose_files_in_capitals(tmp_path):
    loose = {name.upper(): data for name, data in csv_files(fars()).items()}
    write(tmp_path, {"in.zip": zipped(csv_files(fars(), "FARS2014NationalCSV/"))})
    raw = ingest("fars", write(tmp_path / "loose", loose))
    assert crashes(raw) == [(2014, "US", 10001), (2014, "US", 10002)]
    assert ingest("fars", tmp_path / "in.zip") == raw


def test_label_columns_change_nothing(tmp_path):
    labelled = {
        name: [[row[0], "Alabama" if n else "STATENAME", *row[1:]] for n, row in enumerate(table)]
        for name, table in fars().items()
    }
    plain = ingest("fars", write(tmp_path / "plain", fars()))
    assert ingest("fars", write(tmp_path / "labelled", labelled)) == plain


def test_people_of_a_crash_that_is_not_there_are_an_error(tmp_path):
    tables = fars()
    tables["person"].append(fars(state=2)["person"][1])
    message = refusal("fars", write(tmp_path, tables))
    assert "person.csv (2014 US): no row of" in message
    assert 'st_case "20001"' in message


def test_years_and_areas_mix_in_one_folder(tmp_path):
    files = {}
    for year, state, name in [(1990, 1, "FARS90"), (2019, 1, "a"), (2019, 43, "b")]:
        tables = fars(year, state)
        tables["accident"] = changed(
            tables["accident"], "YEAR", *[str(year).replace("1990", "90")] * 2
        )
        files[f"MI{year}{name}.zip"] = zipped(csv_files({"miper": tables.pop("miper")}))
        files[f"{name}.zip"] = zipped(csv_files(tables))
    raw = ingest("fars", write(tmp_path, files))
    assert last_bacs(raw) == [(1990, "US", 0), (2019, "PR", 9), (2019, "US", 9)]
    assert raw.column("person", "test_res") == [17, 96, 0] + [None] * 6
    assert raw.column("person", "alc_res") == [None] * 3 + [17, 96, 0] * 2


def test_one_file_can_hold_several_years_and_both_areas(tmp_path):
    tables = {}
    for year, state in [(2013, 1), (2014, 1), (2014, 43)]:
        for name, table in fars(year, state).items():
            header, *body = changed(table, "YEAR", *[str(year)] * 3)
            tables.setdefault(name, [header]).extend(body)
    raw = ingest("fars", write(tmp_path, tables))
    assert last_bacs(raw) == [(2013, "US", 3), (2014, "PR", 4), (2014, "US", 4)]


def test_the_year_comes_from_the_data_and_else_from_the_name(tmp_path):
    assert crashes(ingest("fars", write(tmp_path / "FARS2001", fars(2014))))[0][0] == 2014
    undated = fars() | {"accident": without(fars()["accident"], "YEAR")}
    assert crashes(ingest("fars", write(tmp_path / "FARS2012", undated)))[0][0] == 2012
    short = {f"{name[:3]}2011": undated[name] for name in ["accident", "vehicle", "person"]}
    assert crashes(ingest("fars", write(tmp_path / "short", short)))[0][0] == 2011
    assert "its year cannot be told" in refusal("fars", write(tmp_path / "crashes", undated))


def test_imputations_under_a_misleading_name_go_to_the_year_that_they_fit(tmp_path):
    tables = fars(2012)
    files = {"2012/MI2013DBF.zip": zipped(csv_files({"miper": tables.pop("miper")}))}
    files |= csv_files(tables, "2012/") | csv_files(fars(2013, state=2), "2013/")
    assert last_bacs(ingest("fars", write(tmp_path, files))) == [(2012, "US", 2), (2013, "US", 3)]


def test_a_recent_release_with_its_other_tables_is_read(tmp_path):
    tables = fars(2031)
    tables["vehicle"] = changed(tables["vehicle"], "PREV_SUS2", "1", "0")
    tables["person"] = changed(tables["person"], "HELM_USE", "20", "96", "20")
    others = ["ACC_AUX", "PER_AUX", "parkwork", "personrf", "vehiclesf", "MIACC", "vpicdecode"]
    files = csv_files(tables | {name: [["ST_CASE"], ["1"]] for name in others})
    raw = ingest("fars", write(tmp_path, files))
    assert raw.column("vehicle", "prev_sus2") == [1, 0]
    assert raw.column("person", "helm_use") == [20, 96, 20]
    assert crashes(raw) == [(2031, "US", 10001), (2031, "US", 10002)]


def test_an_identical_copy_is_a_note_and_one_that_differs_names_both(tmp_path):
    header, *body = fars()["person"]
    write(tmp_path, fars() | {"copy/person": [row[::-1] for row in [header, *body[::-1]]]})
    assert ingest("fars", tmp_path).note("identical copy")["row_count"] == 3
    write(tmp_path, {"copy/person": changed(fars()["person"], "AGE", "25")})
    name = tmp_path.name
    assert f"{name}/person.csv and {name}/copy/person.csv both hold" in refusal("fars", tmp_path)


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_two_members_of_one_name_must_agree(tmp_path):
    write(tmp_path, {"in.zip": zipped(csv_files(fars()))})
    with zipfile.ZipFile(tmp_path / "in.zip", "a") as archive:
        archive.writestr("person.csv", as_csv(changed(fars()["person"], "AGE", "25")))
    assert "and they differ" in refusal("fars", tmp_path)


@pytest.mark.parametrize("name", ["accident.sd2", "acc1985.ssd", "person.txt", "FARS85.dat"])
def test_an_old_format_points_to_nhtsas_csv(tmp_path, name):
    message = refusal(
        "fars", write(tmp_path, {name: b"1985 010001 1 1 0 0\n1985 010002 1 1 0 0\n"})
    )
    assert name in message
    assert "NHTSA's CSV" in message


def test_an_old_format_beside_a_readable_table_is_a_warning(tmp_path):
    raw = ingest("fars", write(tmp_path, fars() | {"2014/accident.sd2": b"SAS"}))
    assert raw.note("cannot be read")["is_warning"]


@pytest.mark.parametrize(
    ("table", "column", "value", "expected"),
    [
        ("accident", "ST_CASE", "10002", 'duplicate keys on 2 rows: st_case "10002"'),
        ("accident", "FATALS", "2", "FATALS is not the number of people killed"),
        ("accident", "STATE", "Alabama", 'column "state" is not a number on 1 row: "Alabama"'),
        ("accident", "YEAR", "1979", 'the year "1979" cannot be built'),
        ("accident", "HOUR", "7.5", 'column "hour" is not a whole number on 1 row: "7.5"'),
        ("accident", "HOUR", "1e12", 'column "hour" is too large'),
        ("vehicle", "VEH_NO", "2", 'matches 1 row: st_case/veh_no "10001/1"'),
        ("vehicle", "ST_CASE", "", 'column "st_case" is blank on 1 row'),
        ("person", "INJ_SEV", "3", 'person.csv: st_case "10001"'),
        ("person", "PER_TYP", "", 'column "per_typ" is blank on 1 row'),
        ("miper", "PER_NO", "2", 'matches 1 row: st_case/veh_no/per_no "10001/1/2"'),
        ("miper", "P3", "170", 'column "p3" is not a BAC in hundredths'),
        ("miper", "P3", "0.17", 'column "p3" is not a whole number'),
        ("miper", "P3", "", 'column "p3" is blank'),
    ],
)
def test_a_wrong_value_is_named_with_its_file(tmp_path, table, column, value, expected):
    tables = fars()
    tables[table] = changed(tables[table], column, value)
    message = refusal("fars", write(tmp_path, tables))
    assert f"{table}.csv" in message
    assert expected in message


@pytest.mark.parametrize(
    ("table", "column"),
    [("accident", "ST_CASE"), ("accident", "FATALS"), ("person", "ALC_RES"), ("miper", "P10")],
)
def test_a_missing_column_is_the_only_problem_named(tmp_path, table, column):
    message = refusal("fars", write(tmp_path, fars() | {table: without(fars()[table], column)}))
    assert message.startswith(f"{tmp_path.name}/{table}.csv: ")
    assert f'"{column}"' in message.upper()


def test_a_missing_table_is_named(tmp_path):
    assert "has no FARS table" in refusal("fars", tmp_path)
    tables = {name: table for name, table in fars().items() if name != "vehicle"}
    assert 'no table "vehicle"' in refusal("fars", write(tmp_path, tables))


def test_imputations_that_are_cut_short_are_an_error(tmp_path):
    message = refusal("fars", write(tmp_path, fars() | {"miper": fars()["miper"][:2]}))
    assert "it lacks 2 of the 3 drivers and nonoccupants" in message


def test_the_problems_of_every_year_come_together(tmp_path):
    first, second = fars(2013), fars(2014)
    first["accident"] = changed(first["accident"], "FATALS", "3")
    second["vehicle"].append(second["vehicle"][1])
    write(tmp_path, csv_files(first, "2013/") | csv_files(second, "2014/") | {"2015.zip": b"PK"})
    heading, *problems = refusal("fars", tmp_path).splitlines()
    assert heading == "3 problems:"
    for problem, words in zip(problems, ["2015.zip", "FATALS", "duplicate"], strict=True):
        assert words in problem


def test_the_oddities_of_nhtsas_own_files_are_counted(tmp_path):
    tables = fars()
    tables["accident"].append(["1", "10003", "2014", "0", "0", "1", "1", "1", "1"])
    tables["person"].append(["1", "10001", "1", "2", "1", "0", "30", "1", "0", "96", "3"])
    tables["person"].append(["1", "10002", "2", "1", "3", "0", "30", "1", "0", "96", "3"])
    tables["miper"].append(["10001", "1", "2", *["0"] * 10])
    raw = ingest("fars", write(tmp_path, tables))
    assert raw.note("no death")["example"] == '2014 US: st_case "10003"'
    for words in ["no death", "more than one driver", "parked"]:
        assert raw.note(words)["row_count"] == 1
    assert len(raw["person"]) == 5


def test_other_columns_are_kept_if_asked_for_and_must_exist(tmp_path):
    write(tmp_path, fars() | {"vehicle": changed(fars()["vehicle"], "VIN", "1FTE", "007")})
    raw = ingest("fars", tmp_path, fars_columns=["vin", "county"])
    assert raw.column("vehicle", "vin") == ["1FTE", "007"]
    assert raw.column("accident", "county") == [73, 5]
    assert 'fars_columns names "contry"' in refusal("fars", tmp_path, fars_columns=["contry"])
