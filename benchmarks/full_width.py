"""National FARS years as wide as NHTSA's, with over 200 MB of text in each zip.

The test data has 1982 to 2001, cut down to the columns that Roadtally reads. 2001 stands in for the
years to 2014, and later ones are made up. Filler brings each table to its real width, as codes that
each have a twin of labels.
"""

import zipfile
from io import BytesIO
from pathlib import Path, PurePath

import numpy as np
import pyarrow as pa
from pyarrow import csv

from roadtally.demo.fars import simulate_year

YEARS = range(1982, 2025)
_WIDTHS = {"accident": 80, "vehicle": 200, "person": 126}
_LABELS = pa.array(
    ["None", "Not Reported", "No Underride or Override Noted", "Not a Motor Vehicle Occupant"]
    + [f"Another label of the usual length {number}" for number in range(8)]
)
_CHANCES = np.array([0.25, 0.35, 0.14, 0.1, *[0.02] * 8])
_NATIONAL_SCALE = 5.2


def write_year(folder: Path, shared: Path, year: int) -> Path:
    random, path = np.random.default_rng(year), folder / f"FARS{year}NationalCSV.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for name, table in (_made_up(year) if year > 2014 else _real(shared, year)).items():
            if "YEAR" in table.column_names:
                table = table.drop_columns("YEAR").append_column(
                    "YEAR", pa.repeat(year, len(table))
                )
            for number in range((_WIDTHS.get(name, 0) - table.num_columns) // 2):
                codes = pa.array(random.choice(len(_CHANCES), len(table), p=_CHANCES))
                table = table.append_column(f"FILLER{number}", codes)
                table = table.append_column(f"FILLER{number}NAME", _LABELS.take(codes))
            with archive.open(f"FARS{year}NationalCSV/{name}.csv", "w") as file:
                csv.write_csv(table, file, csv.WriteOptions(quoting_style="none"))
    return path


def _real(shared: Path, year: int) -> dict[str, pa.Table]:
    with zipfile.ZipFile(shared / f"data/fars/national/{min(year, 2001)}.zip") as archive:
        members = {PurePath(name).stem.lower(): name for name in archive.namelist()}
        return {
            name: csv.read_csv(BytesIO(archive.read(members[name]))) for name in [*_WIDTHS, "miper"]
        }


def _made_up(year: int) -> dict[str, pa.Table]:
    tables = simulate_year(int(np.clip(year, 2018, 2022)), _NATIONAL_SCALE, seed=year)
    return {
        name: pa.table({column: values for column, values in table.items() if column.isupper()})
        for name, table in tables.items()
    }
