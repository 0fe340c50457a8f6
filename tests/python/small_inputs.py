"""Small made-up inputs, and reading them without dbt. A table is a list of rows of text."""

import csv
import io
import zipfile
from functools import cache, partial

import duckdb
import openpyxl
import pytest

from roadtally.errors import InputError
from roadtally.ingest.fars import ingest_fars
from roadtally.ingest.mailout import ingest_mailout
from roadtally.ingest.survey import ingest_survey
from roadtally.ingest.vmt import ingest_vmt
from roadtally.project import PROJECT_DIR
from roadtally.settings import load_settings

with (PROJECT_DIR / "seeds/common/breakdowns.csv").open() as seed:
    BREAKDOWNS = [name for subject, name in csv.reader(seed) if subject == "travel"]
INGESTS = {
    "fars": ingest_fars,
    "survey": partial(ingest_survey, usual_breakdowns=BREAKDOWNS),
    "yields": ingest_mailout,
    "vmt": ingest_vmt,
}


def rows(text):
    return [[cell.strip("_") for cell in line.split()] for line in text.strip().splitlines()]


def fars(year=2014, state=1):
    """Two crashes: a driver who dies alone, and one who kills a pedestrian. An _ is a blank."""
    first, second = state * 10000 + 1, state * 10000 + 2
    test, restraint = ("TEST_RES", "MAN_REST") if year < 1991 else ("ALC_RES", "REST_USE")
    return {
        "accident": rows(f"""
            STATE ST_CASE YEAR FATALS VE_FORMS HOUR DAY_WEEK REL_ROAD COUNTY
            {state} {first} {year} 1 1 23 7 4 73
            {state} {second} {year} 1 1 9 3 1 5
        """),
        "vehicle": rows(f"""
            STATE ST_CASE VEH_NO BODY_TYP TOW_VEH L_STATUS PREV_ACC PREV_DWI PREV_SPD PREV_OTH
            {state} {first} 1 4 0 6 0 1 0 0
            {state} {second} 1 31 0 _ 0 0 2 0
        """),
        "person": rows(f"""
            STATE ST_CASE VEH_NO PER_NO PER_TYP INJ_SEV AGE SEX DRINKING {test} {restraint}
            {state} {first} 1 1 1 4 24 1 1 17 0
            {state} {second} 0 1 5 4 71 2 0 96 0
            {state} {second} 1 1 1 0 45 2 0 0 3
        """),
        "miper": rows(f"""
            ST_CASE VEH_NO PER_NO P1 P2 P3 P4 P5 P6 P7 P8 P9 P10
            {first} 1 1 17 17 17 17 17 17 17 17 17 17
            {second} 0 1 0 0 5 0 0 12 0 0 0 {year % 10}
            {second} 1 1 0 0 0 0 0 0 0 0 0 0
        """),
    }


def own_survey():
    return {
        "households": rows("""
            household_id stratum design_weight travel_date income size
            1001 north 1250.5 2022-03-14 <25k 1
            1002 north 980.25 2022-04-02 75k+ 2
            1003 cañón 12000 2022-11-30 _ 1
        """),
        "persons": rows("""
            household_id person_id sex age
            1001 1 female 34
            1002 1 male 61
            1002 2 female 58
            1003 1 male 19
        """),
        "trips": rows("""
            household_id person_id trip_id miles purpose
            1001 1 1 3.5 work
            1001 1 2 1200.75 café
            1002 2 1 _ work
        """),
        "targets": rows("""
            level margin category target
            household income <25k 0.375
            household income 75k+ 0.625
            household size 1 9500
            household size 2 1204500
            person sex+income female+75k+ 15250
            person sex+income male+<25k 14750
        """),
        "strata": rows("""
            stratum households frame_count
            north 1200000 1310500
            cañón 14000 15250
        """),
        "sample": rows("""
            household_id stratum mail_date disposition
            1001 north 2022-03-01 respondent
            1002 north 2022-03-21 respondent
            1003 cañón 2022-11-15 respondent
            1004 cañón 2022-11-15 nonrespondent
        """),
    }


def nhts():
    return {
        "hhv2pub": rows("""
            HOUSEID WTHHFIN STRATUMID TRAVDAY TDAYDATE HHFAMINC_IMP HH_HISP HH_RACE HHSIZE HHVEHCNT
            9100000001 100 1021 01 202202 11 02 01 2 2
            9100000002 200 1040 05 202211 03 01 97 1 0
        """),
        "perv2pub": rows("""
            HOUSEID PERSONID WTPERFIN R_AGE R_SEX_IMP R_HISP R_RACE_IMP EDUC WORKER DRIVER CNTTDTR
            9100000001 01 1100.5 39 02 02 01 07 01 01 2
            9100000001 02 120.25 9 01 02 01 -1 -1 -1 0
            9100000002 01 230 70 01 01 97 03 02 02 1
        """),
        "tripv2pub": rows("""
            HOUSEID PERSONID TRIPID WTTRDFIN WHYTRP90 TRPTRANS DRVR_FLG STRTTIME TRPMILES
            9100000001 01 01 401682.5 01 03 01 0730 3.25
            9100000001 01 02 401682.5 01 03 01 1715 -9
            9100000002 01 01 83950 10 20 -1 0005 0.5
        """),
        "targets": rows("""
            level margin category target
            household day 01 4000
            household day 05 6000
            household hh_hisp 01 0.25
            household hh_hisp 02 0.75
        """),
    }


def yields():
    return {
        "yields": rows("""
            stratum mail_day travel_day yield
            north 2 5 0.025
            north 2 6 0.0125
            cañón 6 1 0.04
        """),
        "strata": own_survey()["strata"],
    }


def vehicle_miles():
    return {
        "vehicle_miles": rows("""
            state year vehicle_miles_millions
            AL 2020 61234.5
            06 2020 301200
            Wyoming 2021 9800.25
        """)
    }


def changed(table, column, *values):
    """The table with these values at the top of a column, which is added if it is new."""
    header, *body = ([*row] if column in table[0] else [*row, ""] for row in table)
    if column not in header:
        header[-1] = column
    for row, value in zip(body, values, strict=False):
        row[header.index(column)] = value
    return [header, *body]


def without(table, column):
    position = table[0].index(column)
    return [row[:position] + row[position + 1 :] for row in table]


def as_csv(table, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n"} | dialect).writerows(table)
    return text.getvalue()


def csv_files(tables, folder=""):
    return {f"{folder}{name}.csv": as_csv(table).encode() for name, table in tables.items()}


def zipped(files, compression=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", compression) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def write(folder, files):
    """Write bytes under their names, and tables as CSV."""
    for name, data in files.items():
        path = folder / (name if isinstance(data, bytes) else f"{name}.csv")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data if isinstance(data, bytes) else as_csv(data).encode())
    return folder


class Raw(dict):
    """The tables that an ingest wrote, by name, with its `notes` and `facts` apart."""

    def __init__(self, session, schema, facts):
        query = "select table_name from duckdb_tables() where schema_name = ?"
        for (name,) in session.execute(query, [schema]).fetchall():
            table = session.sql(f"from {schema}.{name}").to_arrow_table()
            if name.endswith("_notes"):
                self.notes = table.to_pylist()
            else:
                self[name] = table
        self.facts = {row["name"]: row["value"] for row in facts.to_pylist()}

    def column(self, table, name):
        return self[table][name].to_pylist()

    def note(self, words):
        """The only note with these words."""
        [note] = [note for note in self.notes if words in note["note"]]
        return note


def records(raw):
    """Without the codebook, which follows a file's own spelling and order of columns."""
    codebook = ["survey_columns", "survey_codes", "no_answers"]
    return {name: table for name, table in raw.items() if name not in codebook}


def kinds(raw):
    columns = raw["survey_columns"].to_pylist() if "survey_columns" in raw else []
    return {
        (one["level"], one["column_name"]): one["kind"]
        for one in columns
        if len(raw[f"{one['level']}s"]) and one["column_name"] != "remark"
    }


@cache
def _defaults():
    return load_settings({})


@cache
def _session():
    return duckdb.connect(config={"threads": 1})


def ingest(kind, path=None, session=None, schema="raw", **settings):
    if session is None:
        session = _session()
        session.execute(f"drop schema if exists {schema} cascade")
    given = _defaults().model_copy(update={f"{kind}_path": path and str(path), **settings})
    return Raw(session, schema, INGESTS[kind](session, given, schema))


def refusal(kind, path=None, **settings):
    with pytest.raises(InputError) as caught:
        ingest(kind, path, **settings)
    return str(caught.value)


def write_vm2(path, year, miles=None, change=lambda rows: None):
    """A workbook laid out as FHWA's VM-2, with millions of `miles` by state. `change` edits it."""
    miles = miles or {"Alabama": 60000.5, "Dist. of Columbia (2)": 3000}
    rows = [
        [f"FUNCTIONAL  SYSTEM  TRAVEL - {year} (1)"],
        ["ANNUAL  VEHICLE - MILES"],
        ["January 12, 2031", None, "( MILLIONS )", None, None, "TABLE  VM-2"],
        [None, "RURAL", None, "URBAN"],
        ["STATE", "LOCAL", "TOTAL", "LOCAL", "TOTAL", "TOTAL"],
    ]
    for name, total in [*miles.items(), ("U.S. Total", sum(miles.values()))]:
        rows.append([name, 1, total / 4, 1, 3 * total / 4, total])
    rows.append(["(1)  Some travel is estimated."])
    change(rows)
    book = openpyxl.Workbook()
    book.active["A1"] = "Of no use"
    sheet = book.create_sheet("A")
    for row in rows:
        sheet.append(row)
    book.save(path)
    return path
