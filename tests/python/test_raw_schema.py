"""Tables that the user already has in DuckDB give what their files would."""

import duckdb
import jinja2
import pytest
import yaml
from macro_runner import macros
from saved_forms import as_arrow
from small_inputs import changed, fars, ingest, kinds, nhts, own_survey, records, refusal, write
from support import ROOT

from roadtally.sql import identifier

INPUTS = [("fars", fars()), ("survey", own_survey()), ("survey", nhts())]
ODD_NAME = 'it\'s "mine"; {{ x }}'


def load(session, schema, tables):
    session.execute(f"create schema {identifier(schema)}")
    for name, table in tables.items():
        session.register("loaded", as_arrow(table))
        session.execute(f"create table {identifier(schema)}.{name.upper()} as from loaded")
    session.unregister("loaded")
    return session


@pytest.mark.parametrize(("kind", "tables"), INPUTS)
def test_typed_tables_in_another_file_equal_the_csv_files(tmp_path, kind, tables):
    database = tmp_path / "mine.duckdb"
    load(duckdb.connect(database), ODD_NAME, tables | {"other": [["a"], ["1"]]}).close()
    before = database.read_bytes()
    raw = ingest(kind, raw_schema=ODD_NAME, raw_database=str(database))
    assert raw == ingest(kind, write(tmp_path / "files", tables))
    assert database.read_bytes() == before


@pytest.mark.parametrize(("kind", "tables"), INPUTS)
def test_the_raw_schema_of_an_earlier_build_reads_as_itself(tmp_path, kind, tables):
    session = duckdb.connect()
    first = ingest(kind, write(tmp_path, tables), session)
    again = ingest(kind, None, session, "raw_checked", raw_schema="raw")
    assert records(again) == records(first)
    assert kinds(again) == kinds(first)


@pytest.mark.parametrize("given", ["raw", "RAW", "raw_checked", "mine"])
def test_no_ingest_writes_to_the_schema_that_the_user_named(given):
    declared = yaml.safe_load((ROOT / "python_models/ingest/checked_tables.yml").read_text())
    assert len(declared["sources"]) == 4
    context = {"var": {"raw_schema": given}.get, "project_name": "roadtally"}
    written = {jinja2.Template(one["schema"]).render(context) for one in declared["sources"]}
    written.add(macros(raw_schema=given).duckdb__generate_schema_name("roadtally_raw", None))
    assert written == {"raw_checked" if given.lower() == "raw" else "raw"}


def test_both_products_can_be_in_the_database_that_is_being_built(tmp_path):
    database = tmp_path / "mine.duckdb"
    session = load(duckdb.connect(database), "raw", fars() | own_survey())
    given = {"raw_schema": "Raw", "raw_database": str(database)}
    assert len(ingest("fars", None, session, "raw_checked", **given)["person"]) == 3
    assert len(ingest("survey", None, session, "raw_checked", **given)["persons"]) == 4
    assert session.table("raw.accident").columns == fars()["accident"][0]


def test_tables_are_checked_as_files_are():
    tables = fars() | {"accident": changed(fars()["accident"], "FATALS", "2")}
    message = refusal("fars", session=load(duckdb.connect(), "mine", tables), raw_schema="mine")
    assert message.startswith("mine.ACCIDENT (2014 US): on 1 row, FATALS")


def test_a_wrong_schema_database_or_product_is_named_with_its_remedy(tmp_path):
    session = load(duckdb.connect(), "mine", fars())
    assert 'Schemas with tables: "mine"' in refusal("fars", session=session, raw_schema="mien")
    assert "set raw_product to alcohol" in refusal("survey", session=session, raw_schema="mine")
    given = {"raw_schema": "mine", "raw_database": str(tmp_path / "a.duckdb")}
    assert "raw_database: there is no file" in refusal("fars", **given)
    write(tmp_path, {"a.duckdb": b"no database"})
    assert "It must be a DuckDB file" in refusal("fars", **given)
