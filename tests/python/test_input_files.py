"""Finding files, damage, limits, and text that stays text."""

import gzip
import json
import random
import tempfile
import tracemalloc
import zipfile

import pytest
from saved_forms import as_dbf, as_parquet, as_xlsx
from small_inputs import (
    as_csv,
    changed,
    csv_files,
    fars,
    ingest,
    own_survey,
    refusal,
    vehicle_miles,
    without,
    write,
    zipped,
)
from support import ROOT

from roadtally import settings
from roadtally.errors import InputError
from roadtally.ingest.formats import limits
from roadtally.ingest.formats.files import open_path
from roadtally.ingest.formats.headers import Layout

MEGABYTE = 2**20
MARKER = {"SYNTHETIC.txt": b"Made up"}
HOUSEHOLDS = own_survey()["households"]


def survey_with(folder, name, data):
    """A survey whose households are this file."""
    return write(folder, {name: data, "targets": own_survey()["targets"]})


def warnings(raw):
    return [note for note in raw.notes if note["is_warning"]]


def test_a_path_that_is_not_there_is_named(tmp_path):
    assert f'fars_path: there is no file or folder "{tmp_path}/a"' in refusal(
        "fars", tmp_path / "a"
    )


def test_each_file_read_has_its_checksum(tmp_path):
    write(tmp_path, {"in/vehicle_miles.csv": b"state,year,vehicle_miles\nAL,2020,6e10\n"})
    from_sha256sum = "47507ed70c7433b33e4c8864346115925722aaee2aceb745b773168e0b313c11"
    assert ingest("vmt", tmp_path / "in").facts["input:in/vehicle_miles.csv"] == from_sha256sum


def test_our_own_results_are_not_taken_for_input(tmp_path):
    tables = fars()
    exported = csv_files({"miper": tables.pop("miper")}, "nhtsa/2014/")
    results = exported | {".roadtally/published.json": json.dumps([*exported]).encode()}
    inside = {f"out/{name}": data for name, data in results.items()}
    layouts = {
        "below": csv_files(tables) | inside,
        "same": csv_files(tables) | results,
        "zip": {"all.zip": zipped(csv_files(tables) | inside)},
    }
    for name, files in layouts.items():
        assert len(ingest("fars", write(tmp_path / name, files))["miper"]) == 0, name
    asked_for = write(tmp_path / "below/out/nhtsa/2014", tables)
    raw = ingest("fars", asked_for)
    assert len(raw["miper"]) == 0
    assert raw.note("Roadtally exported")["is_warning"]


def test_a_year_beside_a_state_folder_is_read(tmp_path):
    files = csv_files(fars(), "2014/") | {"2014/.roadtally/published.json": b'["report.html"]'}
    layouts = {
        "listed": files,
        "damaged": files | {"2014/.roadtally/published.json": b"["},
        "failed": csv_files(fars(), "2014/") | {"2014/.roadtally/lock": b""},
        "zip": {"all.zip": zipped(files)},
    }
    for name, found in layouts.items():
        raw = ingest("fars", write(tmp_path / name, found))
        assert (len(raw["accident"]), len(raw["miper"]), warnings(raw)) == (2, 3, []), name


def test_nhtsas_miper_in_the_place_of_ours_is_read(tmp_path):
    listing = json.dumps({"nhtsa/2014/miper.csv": "0" * 64}).encode()
    write(tmp_path, csv_files(fars(), "nhtsa/2014/") | {".roadtally/published.json": listing})
    raw = ingest("fars", tmp_path)
    assert (len(raw["miper"]), warnings(raw)) == (3, [])


def test_only_files_under_the_marker_are_synthetic(tmp_path):
    write(tmp_path / "demo", MARKER | csv_files(fars(), "2014/"))
    write(tmp_path, {"zipped/demo.zip": zipped(MARKER | csv_files(fars(), "2014/"))})
    write(tmp_path / "mixed", csv_files(fars()) | {"survey/SYNTHETIC.txt": b""})
    found = {
        path: ingest("fars", tmp_path / path).facts["is_synthetic"]
        for path in ["demo", "demo/2014", "zipped", "mixed"]
    }
    assert found == {"demo": "true", "demo/2014": "true", "zipped": "true", "mixed": "false"}


def test_one_folder_can_hold_every_input_and_the_demos_truth(tmp_path):
    truth = {"truth/fars_bacs.csv": b"year,st_case,bac\n", "truth/travel.csv": b"measure,value\n"}
    write(tmp_path, csv_files(fars(), "fars/") | csv_files(own_survey(), "survey/") | truth)
    assert len(ingest("fars", tmp_path)["person"]) == 3
    survey = ingest("survey", tmp_path)
    assert len(survey["persons"]) == 4
    assert [(one["example"].split("/")[1], one["is_warning"]) for one in survey.notes] == [
        ("truth", False)
    ] * 2


def test_a_link_back_to_a_folder_is_followed_once(tmp_path):
    (write(tmp_path, fars()) / "loop").symlink_to(tmp_path)
    assert len(ingest("fars", tmp_path)["accident"]) == 2


def test_a_single_table_may_have_any_name(tmp_path):
    write(tmp_path, {"VM-2": vehicle_miles()["vehicle_miles"]})
    assert len(ingest("vmt", tmp_path / "VM-2.csv")["vehicle_miles"]) == 3


def test_the_sheet_with_the_tables_name_or_columns_is_read(tmp_path):
    notes, draft = [["Prepared in May"]], HOUSEHOLDS[:2]
    for sheets in [{"About": notes, "Data": HOUSEHOLDS}, {"Old": draft, "Households": HOUSEHOLDS}]:
        survey_with(tmp_path, "households.xlsx", as_xlsx(**sheets))
        assert len(ingest("survey", tmp_path)["households"]) == 3
    survey_with(tmp_path, "households.xlsx", as_xlsx(Old=draft, New=HOUSEHOLDS))
    assert 'the sheets "Old", "New" could each be the table' in refusal("survey", tmp_path)


@pytest.mark.parametrize(
    "sheets",
    [
        {"households": HOUSEHOLDS[:3], "households (2)": [HOUSEHOLDS[0], *HOUSEHOLDS[3:]]},
        {"Sheet2": [["More"], HOUSEHOLDS[0], *HOUSEHOLDS[3:]], "households": HOUSEHOLDS[:3]},
        {"Sheet1": HOUSEHOLDS[:3], "Sheet2": HOUSEHOLDS[3:]},
        {"a": HOUSEHOLDS[:3], "b": without([HOUSEHOLDS[0], *HOUSEHOLDS[3:]], "design_weight")},
    ],
    ids=["named", "titled", "no header", "fewer columns"],
)
def test_a_table_that_goes_on_in_another_sheet_is_refused(tmp_path, sheets):
    message = refusal("survey", survey_with(tmp_path, "households.xlsx", as_xlsx(**sheets)))
    assert "seems to go on in" in message
    assert "put all of its rows on one sheet" in message


def test_the_trips_on_two_sheets_are_refused(shared):
    assert 'go on in "trips (2)"' in refusal("survey", shared / "cases/two_sheets/survey")


def test_other_tables_a_codebook_and_a_backup_in_the_workbook_are_no_fault(tmp_path):
    sheets = own_survey() | {
        "codebook": [["name", "meaning"], *([name, "Some words"] for name in HOUSEHOLDS[0])],
        "households (2)": changed(HOUSEHOLDS, "design_weight", "7", "8", "9"),
    }
    book = as_xlsx(**sheets)
    raw = ingest("survey", write(tmp_path / "books", {f"{n}.xlsx": book for n in own_survey()}))
    assert raw == ingest("survey", write(tmp_path / "plain", own_survey()))
    assert warnings(raw) == []


def test_a_longer_version_on_another_sheet_is_a_warning(tmp_path):
    survey_with(tmp_path, "households.xlsx", as_xlsx(households=HOUSEHOLDS[:3], new=HOUSEHOLDS))
    note = ingest("survey", tmp_path).note("Another sheet")
    assert (note["row_count"], note["example"], note["is_warning"]) == (1, "new", True)


@pytest.mark.parametrize("row", [0, 1, 60])
@pytest.mark.parametrize("form", ["csv", "titled", "parquet"])
def test_a_huge_cell_names_the_limit(tmp_path, row, form):
    table = [["household_id", "remark"], *([str(number), "none"] for number in range(70))]
    table[row][1] = "x" * 200_000
    if form == "parquet":
        survey_with(tmp_path, "households.parquet", as_parquet(table))
    else:
        survey_with(tmp_path, "households", [["Title"]] * (form == "titled") + table)
    message = refusal("survey", tmp_path)
    assert "more than 131,072 characters in a cell, which is the limit" in message
    assert len(message) < 300


def test_dbf_has_deleted_records_and_nines_for_missing(tmp_path):
    tables = fars()
    clean = ingest("fars", write(tmp_path / "csv", tables))
    tables["vehicle"] = changed(tables["vehicle"], "L_STATUS", "6.00000", "9" * 16)
    tables["person"].append(tables["person"][1])
    files = {f"{name}.DBF": as_dbf(table, deleted=[3]) for name, table in tables.items()}
    raw = ingest("fars", write(tmp_path / "dbf", files))
    assert raw == clean
    assert raw.note("marked as deleted")["row_count"] == 1


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("households.csv", b"", "the file is empty"),
        ("households.csv", b"household_id,size\n", "a header but no rows"),
        ("households.csv", b"1001,2\n1002,1\n", "no header"),
        ("households.csv", b"<html><body>Not found</body></html>", "no header"),
        ("households.csv", b"household_id,size,SIZE\n1,2,3\n", 'column is named "size"'),
        ("households.csv", b"household_id,size,income\n1,2,low\n2,1", "line 3 has 2 cells"),
        ("households.csv", b"household_id,income\n1,25,000\n", "line 2 has 3 cells"),
        ("households.csv", b'household_id,income\n1,"low\n2,high\n', "stray quote"),
        ("households.csv", b'household_id,income\n"1","low\n"2","high"\n', "stray quote"),
        ("households.xls", b"\xd0\xcf\x11\xe0", "Save it as CSV"),
        ("households.sas7bdat", b"\0" * 2000, "damaged or cut short"),
        ("households.xlsx", zipped({"a": b"b"}), "not an Excel workbook"),
        ("survey.zip", b"<html>Not found</html>", "damaged or cut short"),
        ("survey.zip", zipped({"households.csv": b"a"}, zipfile.ZIP_BZIP2), "Unzip it first"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_table_is_named_with_the_cause(tmp_path, name, data, cause):
    message = refusal("survey", survey_with(tmp_path, name, data))
    assert name in message
    assert cause in message


def read_cells(path):
    with open_path(path, "path") as inputs:
        tables = [inputs.read(one, Layout("person", ["st_case"])).cells for one in inputs.sources]
        inputs.findings.raise_problems()
        return tables


PERSON = fars()["person"]
BINARY = {
    "person.zip": zipped(csv_files({"person": PERSON})),
    "person.csv.gz": gzip.compress(as_csv(PERSON).encode(), mtime=0),
    "person.parquet": as_parquet(PERSON),
    "person.xlsx": as_xlsx(Sheet=PERSON),
    "person.dbf": as_dbf(PERSON),
}


@pytest.mark.parametrize("name", BINARY)
def test_a_file_cut_short_is_refused(tmp_path, name):
    for part in [0.1, 0.5, 0.9, 0.98]:
        write(tmp_path, {name: BINARY[name][: int(part * len(BINARY[name]))]})
        with pytest.raises(InputError, match=f"{name}.*cut short"):
            read_cells(tmp_path)


@pytest.mark.parametrize("name", [*BINARY, "person.csv"])
def test_damaged_bytes_raise_nothing_but_a_message(tmp_path, name):
    draw, messages = random.Random(1), []
    for _ in range(40):
        data = bytearray(BINARY.get(name) or as_csv(PERSON).encode())
        for _ in range(3):
            data[draw.randrange(len(data))] = draw.randrange(256)
        try:
            read_cells(write(tmp_path, {name: bytes(data)}))
        except InputError as error:
            messages.append(str(error))
    assert messages
    assert all(name in message for message in messages)


def test_a_zip_member_cannot_write_outside_the_scratch_folder(tmp_path, monkeypatch):
    scratch = tmp_path / "a/b/scratch"
    scratch.mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    starts = ["../../", "..\\..\\..\\", f"{tmp_path}/", "x/../../../"]
    members = {
        a + name: data for a, (name, data) in zip(starts, csv_files(fars()).items(), strict=True)
    }
    write(tmp_path, {"FARS2014.zip": zipped(members)})
    before = sorted(tmp_path.rglob("*"))
    assert len(ingest("fars", tmp_path / "FARS2014.zip")["miper"]) == 3
    assert sorted(tmp_path.rglob("*")) == before


def nested(depth):
    return zipped({"inner.zip": nested(depth - 1)} if depth > 1 else csv_files(own_survey()))


PAST_LIMITS = {
    "67,108,864 bytes unpacked": lambda: (
        "households.csv.gz",
        gzip.compress(b"\n" * MEGABYTE) * 65,
    ),
    "3 zips inside each other": lambda: ("in.zip", nested(4)),
    "4,194,304 bytes in a line": lambda: ("households.csv", b"a," * 3 * MEGABYTE),
    "16,384 columns": lambda: (
        "households",
        [["household_id", *(f"c{number}" for number in range(16_384))], ["1"] * 16_385],
    ),
    "10,000 categories": lambda: (
        "households",
        [["household_id", "income"], *([str(number), f"c{number}"] for number in range(10_001))],
    ),
}


@pytest.mark.parametrize("limit", PAST_LIMITS)
def test_an_input_past_a_limit_is_refused_in_little_memory(tmp_path, limit):
    survey_with(tmp_path, *PAST_LIMITS[limit]())
    tracemalloc.start()
    try:
        message = refusal("survey", tmp_path)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert f"more than {limit}, which is the limit" in message
    assert peak < 30 * MEGABYTE


@pytest.mark.parametrize(
    ("name", "files", "limit"),
    [
        (
            "ingest.formats.unpacking.most_unpacked",
            {"a.zip": zipped(csv_files(own_survey()))},
            "bytes unpacked,",
        ),
        (
            "ingest.formats.unpacking.most_unpacked_in_all",
            {"a.zip": nested(2)},
            "bytes unpacked in all",
        ),
        (
            "ingest.formats.formats.most_unpacked",
            {"households.parquet": as_parquet(HOUSEHOLDS)},
            "bytes unpacked",
        ),
        ("ingest.formats.formats.MAX_FILE_BYTES", own_survey(), "bytes"),
        (
            "ingest.formats.sheets.MAX_WORKBOOK_BYTES",
            {"households.xlsx": as_xlsx(a=HOUSEHOLDS)},
            "bytes in an",
        ),
        ("ingest.codebook.margins.MAX_TARGETS", own_survey(), "targets"),
        ("ingest.formats.files.MAX_FILES", own_survey(), "files"),
        ("ingest.formats.delimited.MAX_CELLS", own_survey(), "cells"),
        ("ingest.formats.rows.MAX_CELLS", {"households": [["Title"], *HOUSEHOLDS]}, "cells"),
        (
            "ingest.formats.formats.MAX_CELLS",
            {"households.parquet": as_parquet(HOUSEHOLDS)},
            "cells",
        ),
        (
            "ingest.formats.dbf.MAX_CELLS",
            {"households.dbf": as_dbf([["houseid"], *[["1"]] * 6])},
            "cells",
        ),
    ],
)
def test_each_large_limit_holds_when_it_is_set_low(tmp_path, monkeypatch, name, files, limit):
    monkeypatch.setattr(f"roadtally.{name}", 5 if "MAX" in name else lambda _: 5)
    assert f"more than 5 {limit}" in refusal("survey", write(tmp_path, files))


@pytest.mark.parametrize(("name", "value"), [("imputations", 1001), ("replicates", 5001)])
def test_too_many_imputations_or_replicates_are_refused(name, value):
    with pytest.raises(InputError, match=f"{name} is {value}"):
        settings.load_settings({name: value})


def test_a_setting_that_is_misspelt_or_would_do_nothing_is_refused():
    with pytest.raises(InputError, match='Did you mean "raw_schema"'):
        settings.load_settings({"raw_shema": "mine"})
    with pytest.raises(InputError, match='"raw_database" needs raw_schema'):
        settings.load_settings({"raw_database": "mine.duckdb"})


def test_the_manual_gives_every_limit():
    manual = (ROOT / "docs/inputs.md").read_text(encoding="utf-8").partition("## Limits")[2]
    for name, value in (vars(limits) | vars(settings)).items():
        if name.startswith(("MAX_", "SMALL_")):
            shown = f"{value // MEGABYTE:,} MB" if name.endswith("BYTES") else f"{value:,}"
            assert f" {shown} " in manual, name


@pytest.mark.parametrize("text", ['a"; drop table raw.persons; --', "o'{{ 1 + 1 }}{% x %}", "=a*?"])
def test_a_path_a_column_name_and_a_category_stay_text(tmp_path, text):
    tables = {
        "households": [["household_id", text], [text, text]],
        "targets": [["level", "margin", "category", "target"], ["household", "total", "", "5"]],
        "population_counts": [[text, "population"], [text, "5"]],
    }
    raw = ingest("survey", write(tmp_path / text, tables))
    assert raw.column("households", text) == raw.column("population_counts", text) == [text]
    assert raw.column("households", "household_id") == [text]
    assert f"input:{text}/households.csv" in raw.facts
