"""The agencies' own files, as they were published."""

import gzip
import zipfile

import pyarrow.compute as pc
import pytest
from small_inputs import ingest, refusal, write


@pytest.fixture(scope="module")
def all_fars(shared, tmp_path_factory):
    """Every national and Puerto Rico year, in one run."""
    folder = tmp_path_factory.mktemp("fars")
    for name in ["national", "puerto_rico", "puerto_rico_original"]:
        (folder / name).symlink_to(shared / "data/fars" / name)
    return ingest("fars", folder)


def of(table, area, year=None):
    rows = table.filter(pc.field("area") == area)
    return rows.filter(pc.field("year") == year) if year else rows


def test_every_year_is_read_with_its_imputations(all_fars):
    absent = {1985, 1991, 1996, 2006, 2009, 2014}
    for table in all_fars.values():
        assert pc.unique(of(table, "US")["year"]).to_pylist() == [*range(1982, 2002)]
        assert set(pc.unique(of(table, "PR")["year"]).to_pylist()) == {*range(1982, 2016)} - absent


def test_national_1999_has_the_published_deaths_and_drivers(all_fars):
    # DOT HS 809 403, Examples 1 and 2.
    assert pc.sum(of(all_fars["accident"], "US", 1999)["fatals"]).as_py() == 41_717
    assert len(of(all_fars["person"], "US", 1999).filter(pc.field("per_typ") == 1)) == 56_502


@pytest.mark.parametrize(
    ("words", "row_count", "example"),
    [
        ("A crash has no death", 1, "1985 US"),
        ("more than one driver", 5, "1985 US"),
        ("parked", 13, "2005 PR"),
        ("no row in NHTSA's imputations", 2, "1989 PR"),
        ("identical copy", 698, "PRMI2008DBF.zip"),
        ("another state's code", 1, "1989 PR"),
    ],
)
def test_known_oddities_are_counted(all_fars, words, row_count, example):
    assert all_fars.note(words)["row_count"] == row_count
    assert example in all_fars.note(words)["example"]


def test_2015_is_the_same_from_csv_dbf_and_sas(shared):
    folder = shared / "data/fars"
    from_csv = ingest("fars", folder / "puerto_rico_original/2015")
    assert all(from_csv.values())
    for kind in ["DBF", "SAS"]:
        raw = ingest("fars", folder / f"other_formats/FARS2015PuertoRico{kind}.zip")
        assert (raw, raw.notes) == (from_csv, from_csv.notes)


def test_sas_6_files_point_to_nhtsas_csv(shared):
    message = refusal("fars", shared / "data/fars/other_formats/Rico99.zip")
    assert "accident.sd2: this format cannot be read. Use NHTSA's CSV" in message


def test_a_sas_file_cut_short_is_refused(shared, tmp_path):
    with zipfile.ZipFile(shared / "data/fars/other_formats/FARS2015PuertoRicoSAS.zip") as archive:
        data = archive.read("person.sas7bdat")
    write(tmp_path, {"person.sas7bdat": data[: len(data) // 2]})
    assert "cut short" in refusal("fars", tmp_path)


def test_the_2022_nhts_has_fhwas_counts_and_totals(shared):
    raw = ingest("survey", shared / "data/nhts/2022")
    tables = ["households", "persons", "trips"]
    assert [len(raw[name]) for name in tables] == [7_893, 16_997, 31_074]
    assert sum(raw.column("households", "wthhfin")) == pytest.approx(127_544_707, abs=1)
    assert sum(raw.column("persons", "wtperfin")) == pytest.approx(305_560_925, abs=1)
    assert not any(note["is_warning"] for note in raw.notes)


def test_the_household_files_of_versions_1_and_2_differ_only_in_weights(shared):
    first, second = (
        ingest("survey", shared / "data/nhts" / path)["households"]
        for path in ["2022_v1", "2022/hhv2pub.csv.gz"]
    )
    assert sorted(first.column_names) == sorted(second.column_names)
    differing = [name for name in first.column_names if not first[name].equals(second[name])]
    fhwas = [name for name in differing if not name.startswith("published_weight")]
    assert fhwas == ["wthhfin", "wthhfin5d", "wthhfin2d"]


def test_the_2017_nhts_is_read_as_an_own_survey(shared, tmp_path):
    assert "Read it as your own survey" in refusal("survey", shared / "data/nhts/2017")
    (tmp_path / "households.csv.gz").symlink_to(shared / "data/nhts/2017/hhpub.csv.gz")
    targets = b"level,margin,category,target\nhousehold,CENSUS_R,1,20\nhousehold,HHSTATE,NC,5\n"
    raw = ingest("survey", write(tmp_path, {"targets.csv": targets}))
    assert len(raw["households"]) == 129_696
    for row in raw["targets"].to_pylist():
        assert row["category"] in raw.column("households", row["margin"])


def test_rs_raking_input_is_read_as_an_own_survey(shared, tmp_path):
    header, *lines = (shared / "reference/r/rake_targets.csv").read_bytes().splitlines()
    households = (shared / "reference/r/rake_input.csv").read_bytes()
    files = {
        "households.csv.gz": gzip.compress(households.replace(b"base_w", b"design_w"), 1),
        "targets.csv": b"\nhousehold,".join([b"level," + header, *lines]),
    }
    raw = ingest("survey", write(tmp_path, files))
    assert sum(raw.column("households", "design_weight")) == pytest.approx(127_544_707)
    targets = raw["targets"].to_pylist()
    assert len(targets) == len(lines)
    for margin in {row["margin"] for row in targets}:
        categories = {row["category"] for row in targets if row["margin"] == margin}
        assert categories == set(map(str, raw.column("households", margin)))
