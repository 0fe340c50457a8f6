"""Encodings and quotes in text files, and what only a workbook can hold."""

import io
from datetime import datetime

import openpyxl
import pytest
from saved_forms import as_dbf
from small_inputs import as_csv, fars, ingest, own_survey, refusal, write

TOTAL = [["level", "margin", "category", "target"], ["household", "total", "all", "4000"]]
WORDS = ["Doña Ana", "BAYAMÓN", "don\u2019t", "€5", "±0.1", "é"]


def survey(folder, data, name="households.csv"):
    return write(folder, {name: data, "targets": TOTAL})


def households(folder, data, column, name="households.csv"):
    return ingest("survey", survey(folder, data, name)).column("households", column)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("title", ["", "Año 2009 \u2013 Región\n", "*** DRAFT ***\n"])
def test_accents_among_signs_and_numbers_are_read(tmp_path, encoding, title):
    rows = "".join(f"{number},.,.,(X),1.5%,{word}\n" for number, word in enumerate(WORDS))
    # With an even number of bytes, any file could be UTF-16.
    for end in ["", "\n"]:
        data = f"{title}household_id,a,b,c,d,place\n{rows}{end}".encode(encoding)
        assert households(tmp_path, data, "place") == WORDS


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_one_accent_is_read_wherever_it_stands_in_a_long_file(tmp_path, encoding):
    start = "household_id,place\n" + "".join(f"{number:06},{'x' * 92}\n" for number in range(1300))
    # The accent's bytes come to lie on either side of the 131,072nd.
    for length in range(2**17 - len(start) - 9, 2**17 - len(start) - 6):
        last = "x" * length + "ñ"
        assert households(tmp_path, f"{start}999999,{last}\n".encode(encoding), "place")[-1] == last


@pytest.mark.parametrize("word", [*WORDS, "Łódź", "Москва", "東京", "🚲"])
def test_two_encodings_in_one_file_are_refused(tmp_path, word):
    data = "household_id,place\n1,cañón\n".encode("cp1252") + f"2,{word}\n".encode()
    message = refusal("survey", survey(tmp_path, data))
    assert 'households.csv: column "place" has garbled text' in message
    assert "save the file as UTF-8" in message


def test_garbled_text_in_a_column_that_is_not_read_does_no_harm(tmp_path):
    tables = fars()
    clean = ingest("fars", write(tmp_path / "clean", tables))
    lines = as_csv(tables.pop("accident")).encode().splitlines()
    roads = [b"TWAY_ID", b"CA\xd1ON \x81", "CAÑON".encode()]
    data = b"".join(line + b"," + road + b"\n" for line, road in zip(lines, roads, strict=True))
    assert ingest("fars", write(tmp_path / "mixed", tables | {"accident.csv": data})) == clean


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("words", [WORDS, *([word] for word in WORDS)])
def test_the_text_of_a_dbf_is_read(tmp_path, encoding, words):
    table = [["houseid", "place"], *([str(number), word] for number, word in enumerate(words))]
    data = as_dbf(table, kind=b"C", encoding=encoding)
    assert households(tmp_path, data, "place", "households.dbf") == words


@pytest.mark.parametrize(
    ("rows", "places"),
    [
        ('1,a\n2, "b"\n', ["a", "b"]),
        ('1,"a\nb"\n2,"c ""d"""\n', ["a\nb", 'c "d"']),
        ('1,5" tall\n2,b\n', ['5" tall', "b"]),
        ('"1","speaks "well", or not"\n"2",""\n', ['speaks "well", or not', None]),
    ],
)
def test_quotes_are_read_as_they_were_meant(tmp_path, rows, places):
    assert households(tmp_path, f"household_id,place\n{rows}".encode(), "place") == places


def test_a_file_of_many_blocks_keeps_its_line_breaks_inside_quotes(tmp_path):
    place = "x" * 5000 + "\n7,y"
    data = as_csv([["household_id", "place"], *([number, place] for number in range(2000))])
    assert households(tmp_path, data.encode(), "place") == [place] * 2000


def test_empty_lines_are_counted(tmp_path):
    raw = ingest("survey", survey(tmp_path, b"household_id,size\n1,2\n\n2,3\n\n"))
    assert (len(raw["households"]), raw.note("An empty row")["row_count"]) == (2, 2)


def workbook(rows, merged=(), **cells):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for place, value in cells.items():
        book.active[place] = value
    for cell_range in merged:
        book.active.merge_cells(cell_range)
    book.save(saved)
    return saved.getvalue()


def test_a_merged_range_is_filled_but_not_a_title_or_a_footnote(tmp_path):
    rows = [
        ["Households"],
        ["household_id", "home", "work", "size"],
        [1, "north", "south", 2],
        [2, None, None, None],
        [3, "east", None, 1],
        ["Source: the survey"],
    ]
    data = workbook(rows, ["A1:D1", "B3:B4", "D3:D4", "B5:C5", "A6:D6", "A9:B12"])
    raw = ingest("survey", survey(tmp_path, data, "households.xlsx"))
    assert raw["households"].select(["home", "work", "size"]).to_pydict() == {
        "home": ["north", "north", "east"],
        "work": ["south", None, "east"],
        "size": [2, 2, 1],
    }
    filled = {one["column_name"]: one["row_count"] for one in raw.notes if "merged" in one["note"]}
    assert filled == {"home": 1, "work": 1, "size": 1}


def test_the_purposes_of_merged_trips_are_read(shared):
    raw = ingest("survey", shared / "cases/xlsx_merged_cells/survey")
    assert sorted(raw.column("trips", "purpose")) == ["shop"] * 64 + ["work"] * 64
    assert raw.note("merged cell")["row_count"] == 64


def test_a_workbooks_numbers_and_dates_are_read_as_text_would_be(tmp_path):
    header = ["household_id", "design_weight", "travel_date"]
    rows = [header, [900000000000001, 0.00001, datetime(2022, 3, 4, 8, 30)]]
    raw = ingest("survey", survey(tmp_path, workbook(rows), "households.xlsx"))
    assert [str(raw.column("households", name)[0]) for name in header] == [
        *["900000000000001", "1e-05", "2022-03-04"]
    ]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"C3": "#DIV/0!"}, 'column "design_weight" is not a number on 1 row: "#DIV/0!"'),
        ({"A3": 12345678901234567}, "has lost digits"),
        ({"XFD1048576": "x"}, "more than 25,000,000 cells in a sheet's used range"),
    ],
)
def test_a_cell_that_a_workbook_has_spoiled_is_named(tmp_path, cells, cause):
    data = workbook(own_survey()["households"], **cells)
    assert cause in refusal("survey", survey(tmp_path, data, "households.xlsx"))
