"""Threads change neither a result nor an error."""

import base64
import gzip
import json
import os
import re
import subprocess
import sys
import threading

import duckdb
import openpyxl
import pandas as pd
import pytest
from fars_cases import KILLED, crash, person, write_year
from support import assert_same_rows

from roadtally.errors import InputError
from roadtally.ingest.fars import ingest_fars
from roadtally.outputs.exports.workbook import write_workbook
from roadtally.outputs.report.page import write_report
from roadtally.parallel import each
from roadtally.settings import load_settings


def test_results_come_in_order_though_the_first_ends_last():
    second_is_done = threading.Event()

    def work(number):
        if number == 0:
            assert second_is_done.wait(30)
        second_is_done.set()
        return 10 * number

    assert list(each(work, range(7), threads=2)) == [0, 10, 20, 30, 40, 50, 60]


def test_the_first_failure_is_reported_and_later_items_are_not_begun():
    begun = []

    def work(number):
        begun.append(number)
        raise ValueError(number)

    with pytest.raises(ValueError, match=r"^0$"):
        list(each(work, range(100), threads=2))
    assert max(begun) <= 2


_TWO_MODELS = """
from concurrent.futures import ThreadPoolExecutor
from threadpoolctl import threadpool_info
from roadtally.dbt_models import prepare

with ThreadPoolExecutor(1) as other:
    other.submit(prepare).result()
    import scipy.linalg
    prepare()
    print({library["num_threads"] for library in threadpool_info()})
"""


def test_blas_has_one_thread_whichever_model_began_first():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    assert subprocess.check_output([sys.executable, "-c", _TWO_MODELS], env=environment) == b"{1}\n"


def write_years(folder, edit):
    for year in range(2015, 2021):
        write_year(folder, year, [crash(10001 + year % 7, person(**KILLED))])
        path = folder / f"{year}/person.csv"
        path.write_text(edit(path.read_text()))
    return load_settings({"fars_path": str(folder)})


def test_threads_read_the_same_tables_and_notes(tmp_path):
    settings = write_years(tmp_path, lambda text: f"A title\n{text}")
    read = []
    for threads in (1, 4):
        connection = duckdb.connect()
        facts = ingest_fars(connection, settings, "raw", threads)
        tables = ["accident", "vehicle", "person", "fars_notes"]
        read.append([facts, *(connection.table(f"raw.{one}").fetchall() for one in tables)])
    assert read[0] == read[1]
    assert ("A row above the header is left out.", 6) in [note[2:4] for note in read[1][-1]]


def test_threads_report_every_bad_file_in_one_order(tmp_path):
    settings = write_years(tmp_path, lambda text: f"{text}1,2\n")
    messages = []
    for threads in (1, 4):
        with pytest.raises(InputError) as raised:
            ingest_fars(duckdb.connect(), settings, "raw", threads)
        messages.append(str(raised.value))
    assert messages[0] == messages[1]
    assert messages[1].count("person.csv: line 3 has 2 cells") == 6


def figures_in(folder):
    [data] = re.findall(r'id="content"[^>]*>([^<]+)', (folder / "report.html").read_text())
    return json.loads(gzip.decompress(base64.b64decode(data)))["figures"]


def sheets_in(folder):
    book = openpyxl.load_workbook(folder / "tables.xlsx", read_only=True)
    return {sheet.title: pd.DataFrame(list(sheet.values)[4:]) for sheet in book}


def test_threads_change_no_row_of_the_report_or_the_workbook(demo, tmp_path):
    connection = duckdb.connect(config={"threads": 7})
    connection.execute(f"attach '{demo.out}/roadtally.duckdb' as demo (read_only); use demo")
    # DuckDB then splits even small tables among its threads.
    connection.execute("pragma verify_parallelism")
    write_report(connection, tmp_path / "report.html", library=";")
    write_workbook(connection, tmp_path / "tables.xlsx")

    figures, sheets = figures_in(tmp_path), sheets_in(tmp_path)
    assert [name for name, one in figures_in(demo.out).items() if figures[name] != one] == []
    for name, rows in sheets_in(demo.out).items():
        assert_same_rows(sheets[name], rows, name)
