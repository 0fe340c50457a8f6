"""The export holds the preferred imputations, and ours never come back as NHTSA's."""

import gzip
import io
import shutil

import duckdb
import pandas as pd
import pytest
from fars_cases import WORKED_2020, write_year
from fars_damage import made_up
from quick_build import QuickBuild
from saved_forms import as_xlsx
from small_inputs import as_csv, changed, fars, ingest, write, zipped
from support import in_r

from roadtally.outputs.exports.nhtsa import export_nhtsa

FILES = ["miper", "miacc", "midrvacc"]
MIPER = fars()["miper"]


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    """The demo's 2022, with twelve imputations of ours, beside a 2020 that has NHTSA's."""
    folder = tmp_path_factory.mktemp("exported")
    (folder / "fars").mkdir()
    write_year(folder / "fars", 2020, WORKED_2020, with_miper=True)
    made_up().but(miper=None, vehicle_miles=None).write(folder / "fars/2022")
    (folder / "fars/SYNTHETIC.txt").touch()
    build = QuickBuild(fars_path=folder / "fars", imputations=12)
    build.ref("alcohol_crashes")
    export_nhtsa(build.connection, folder)
    return build, folder


def test_a_year_with_nhtsas_miper_is_exported_with_its_values(exported):
    _, folder = exported
    miper, miacc, midrvacc = (pd.read_csv(folder / f"nhtsa/2020/{name}.csv") for name in FILES)
    for table in [miper, miacc, midrvacc]:
        assert (table.columns[-1], set(table.pop("METHOD"))) == ("METHOD", {"published"})
    given = pd.read_csv(folder / "fars/2020/miper.csv").drop(columns="STATE")
    assert sorted(miper.to_numpy().tolist()) == sorted(given.to_numpy().tolist())
    assert list(miper.columns) == list(given.columns)
    # In this crash a pedestrian may have drunk, and the driver did not.
    assert miacc.set_index("ST_CASE").loc[20001].tolist() == [10] * 4 + [0] * 6
    assert midrvacc.set_index("ST_CASE").loc[20001].tolist() == [0] * 10


@pytest.mark.parametrize(
    ("name", "query"),
    [
        ("miper", "select preferred_bacs from marts.alcohol_people where bacs is not null"),
        ("miacc", "select preferred_bacs from marts.alcohol_crashes where true"),
        ("midrvacc", "select preferred_driver_bacs from marts.alcohol_crashes where drivers > 0"),
    ],
)
def test_a_year_without_it_is_exported_with_ours(exported, name, query):
    build, folder = exported
    table = pd.read_csv(folder / f"nhtsa/2022/{name}.csv")
    assert (table.columns[-1], set(table["METHOD"])) == ("METHOD", {"glom"})
    lists = build.connection.sql(f"{query} and year = 2022").fetchall()
    values = table.filter(regex=r"^[AP]\d+$").to_numpy().tolist()
    assert len(values) > 1000
    assert sorted(values) == sorted(one for (one,) in lists)


def test_a_year_without_preferred_bacs_has_no_files_and_puerto_rico_keeps_its_folder(tmp_path):
    connection = duckdb.connect()
    connection.execute("""
        create schema marts;
        create table marts.alcohol_people as
        select *, 1 as st_case, 1 as veh_no, 1 as per_no, 1 as drivers, 'glom' as preferred_method,
            preferred_bacs as preferred_driver_bacs
        from (values (1982, 'US', null), (1983, 'US', null), (1983, 'PR', range(12)))
            as given (year, area, preferred_bacs);
        create table marts.alcohol_crashes as from marts.alcohol_people
    """)
    export_nhtsa(connection, tmp_path)
    found = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*.csv")}
    assert found == {f"nhtsa/1983/puerto_rico/{name}.csv" for name in FILES}
    miper = pd.read_csv(tmp_path / "nhtsa/1983/puerto_rico/miper.csv")
    assert list(miper.columns[-2:]) == ["P12", "METHOD"]


def test_2001s_export_gives_nhtsas_13290_fatalities(real):
    drivers = pd.read_csv(real.out / "nhtsa/2001/midrvacc.csv").set_index("ST_CASE")
    assert set(drivers.pop("METHOD")) == {"published"}
    crashes = real.table("select st_case, fatalities from marts.alcohol_crashes")
    fatalities = crashes.set_index("st_case")["fatalities"]
    assert round(((drivers >= 8).mean(axis=1) * fatalities).sum()) == 13_290


def test_the_exported_files_read_back_as_published_only_where_they_are(exported, tmp_path):
    _, folder = exported
    shutil.copytree(folder / "fars", tmp_path, dirs_exist_ok=True)
    shutil.copytree(folder / "nhtsa", tmp_path, dirs_exist_ok=True)
    raw = ingest("fars", tmp_path)
    ours = pd.read_csv(folder / "nhtsa/2022/miper.csv")
    assert raw.note("Roadtally exported")["row_count"] == len(ours)
    assert raw["miper"] == ingest("fars", folder / "fars")["miper"]


def with_method(method, table=MIPER):
    return changed(table, "METHOD", *[method] * 3)


def frame(table):
    return pd.read_csv(io.StringIO(as_csv(table)))


def saved_by_r(table, folder):
    write(folder, {"given": table})
    in_r('write.csv(read.csv("given.csv"), "saved.csv")', folder)
    return {"miper.csv": (folder / "saved.csv").read_bytes()}


SAVED = {
    "as exported": lambda table, _: {"miper": table},
    "pandas": lambda table, _: {"miper.csv": frame(table).to_csv().encode()},
    "lower case": lambda table, _: {"miper.csv": as_csv(table, delimiter=";").lower().encode()},
    "upper case": lambda table, _: {"MIPER.TXT": as_csv(table, delimiter="\t").upper().encode()},
    "R": saved_by_r,
    "workbook": lambda table, _: {"miper.xlsx": as_xlsx(Sheet1=table)},
    "Parquet": lambda table, _: {"fars_2014_miper.parquet": frame(table).to_parquet()},
    "zip": lambda table, _: {"MI2014.zip": zipped({"Miper (1).csv": as_csv(table)})},
}
OURS = {
    "named": with_method("glom"),
    "of a later method": with_method("emulated"),
    "of five": with_method("glom", [row[:8] for row in MIPER]),
    "of eleven, unnamed": changed(MIPER, "P11", *"000"),
}


def read_beside_a_year(folder, files):
    records = {name: table for name, table in fars().items() if name != "miper"}
    return ingest("fars", write(folder / "fars", records | files))


def assert_left_out(raw):
    note = raw.note("Roadtally exported")
    assert (len(raw["miper"]), note["row_count"], note["is_warning"]) == (0, 3, True)


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("kind", OURS)
def test_our_miper_is_left_out_however_it_was_saved(tmp_path, kind, form):
    assert_left_out(read_beside_a_year(tmp_path, SAVED[form](OURS[kind], tmp_path)))


@pytest.mark.parametrize("form", SAVED)
def test_an_export_of_nhtsas_values_is_read_however_it_was_saved(tmp_path, form):
    raw = read_beside_a_year(tmp_path, SAVED[form](with_method("published"), tmp_path))
    assert raw == ingest("fars", write(tmp_path / "plain", fars()))


@pytest.mark.parametrize("name", ["miper.csv", "miper.csv.gz", "MI2014.zip"])
def test_release_2s_miper_is_known_by_its_header(tmp_path, name):
    text = as_csv(MIPER).replace("P10", '"P10"').encode()
    packed = {"miper.csv.gz": gzip.compress(text), "MI2014.zip": zipped({"MIPER.CSV": text})}
    assert_left_out(read_beside_a_year(tmp_path, {name: packed.get(name, text)}))


def test_nhtsas_miper_is_read_beside_ours_and_in_one_table_with_it(tmp_path):
    ours = with_method("glom", changed(MIPER, "P1", "30", "30", "30"))
    stacked = ours + with_method("")[1:]
    plain = ingest("fars", write(tmp_path / "plain", fars()))
    for name, files in {
        "two": {"miper": MIPER, "a/miper": ours},
        "one": {"miper": stacked},
    }.items():
        assert read_beside_a_year(tmp_path / name, files) == plain


def loaded(tables):
    session = duckdb.connect()
    session.execute("create schema mine")
    for name, table in tables.items():
        session.from_df(frame(table)).create(f"mine.{name}")
    return session


@pytest.mark.parametrize("kind", OURS)
def test_our_miper_is_left_out_as_a_table_of_raw_schema(kind):
    assert_left_out(ingest("fars", None, loaded(fars() | {"miper": OURS[kind]}), raw_schema="mine"))


def test_our_miper_is_left_out_where_release_2_stored_it_as_nhtsas():
    notes = [["note"], ["A miper that Roadtally exported is read as NHTSA's, so the figures ..."]]
    assert_left_out(ingest("fars", None, loaded(fars() | {"fars_notes": notes}), raw_schema="mine"))
