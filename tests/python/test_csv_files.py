"""Exported CSV keeps numbers and cannot start a formula."""

import csv

import duckdb
import pyarrow as pa
import pytest

from roadtally.outputs.exports.csv_files import write_csv


def written(table, folder):
    write_csv(table, folder / "table.csv")
    with (folder / "table.csv").open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "-9\n=1"])
def test_a_formula_is_text_in_a_cell_and_in_a_header(tmp_path, text):
    table = pa.table({text: [text], "coded": pa.array([text]).dictionary_encode()})
    assert written(table, tmp_path) == [[f"'{text}", "coded"], [f"'{text}", f"'{text}"]]


def test_numbers_and_plain_text_are_unchanged(tmp_path):
    codes = ["-9", "01", "-1.5e3", 'a "b", c=d', None]
    weights = [0.1 + 0.2, -1 / 3, 1e-300, 4621.75800248184, 2.0]
    _, *rows = written(pa.table({"code": codes, "weight": weights}), tmp_path)
    assert [(code or None, float(weight)) for code, weight in rows] == [
        *zip(codes, weights, strict=True)
    ]


def test_a_stream_without_rows_gives_the_header(tmp_path):
    stream = duckdb.connect().sql("select 1 as a, 'x' as b limit 0").to_arrow_reader()
    assert written(stream, tmp_path) == [["a", "b"]]
