"""The method `published` against DOT HS 809 403, and against NHTSA's own files."""

import io
import struct
import zipfile
from pathlib import PurePath

import numpy as np
import pandas as pd
import pytest
from fars_cases import figure, pooled_share, twenty_years
from office_sheets import office_sheets
from quick_build import QuickBuild
from report_page import assert_random_views_equal_the_marts, chromium, opened
from support import ROOT

from roadtally.states import state_names

pytestmark = pytest.mark.slow

YEARS = range(1982, 2000)
# Each table's population, and how many cells it prints for a year.
TABLES = {
    "table01_crashes_fatalities": (None, 4),
    "table03b_drivers_by_sex": ("drivers", 2),
    "table04_drivers_by_vehicle": ("drivers", 8),
    "table05_drivers_by_age": ("drivers", 12),
    "table06_killed_drivers_by_time": ("killed_drivers", 6),
    "table07_killed_drivers_by_crash_type": ("killed_drivers", 12),
    "table08_killed_drivers_by_weekpart": ("killed_drivers", 12),
    "table09_killed_unbelted_drivers": ("killed_unbelted_drivers", 2),
    "table11_killed_nonoccupants": ("killed_nonoccupants", 4),
}
CATEGORIES = [
    *["age_group", "crash_type", "person_type", "sex", "time_of_day", "vehicle_type", "week_part"]
]


@pytest.fixture(scope="module")
def national(builds, shared):
    return twenty_years(builds, shared)


@pytest.fixture(scope="module")
def puerto_rico(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("puerto_rico")
    for name in ["puerto_rico", "puerto_rico_original"]:
        (folder / name).symlink_to(shared / "data/fars" / name)
    return QuickBuild(fars_path=folder)


@pytest.fixture(scope="module")
def recent(shared, tmp_path_factory):
    """The final files of 2000 and 2001, and the first releases of 2016, 2018 and 2020."""
    folder = tmp_path_factory.mktemp("recent")
    for name in ["national/2000.zip", "national/2001.zip", "recent/national"]:
        (folder / PurePath(name).name).symlink_to(shared / "data/fars" / name)
    miles = shared / "data/vm2/vm2_2020.xls"
    settings = {"imputations": 2, "regressions": {}, "bac_thresholds": [8], "state": "OH"}
    return QuickBuild(fars_path=folder, vmt_path=miles, **settings)


def printed(shared, table):
    cells = pd.read_csv(shared / f"reference/fars/{table}.csv", dtype={"bac_at_least": str})
    return cells[cells.year.isin(YEARS)].assign(band=lambda one: one.bac_at_least.str[1:] + "+")


def beside(cells, build, mart, keys):
    ours = build.table(f"from marts.{mart} where method = 'published'")
    return cells.merge(ours, "left", ["year", "band", *keys])


@pytest.mark.parametrize("table", TABLES)
def test_every_cell_of_the_table_rounds_to_the_printed_one(national, shared, table):
    population, cells_a_year = TABLES[table]
    cells = printed(shared, table)
    cells = cells[cells.sex == "all"] if "sex" in cells else cells
    cells["population"] = population or cells.unit.str.removeprefix("fatal_")
    split = [name for name in CATEGORIES if name in cells]
    cells["breakdown"] = [
        "+".join(name for name in split if cell[name] != "all") or "total"
        for _, cell in cells.iterrows()
    ]
    both = beside(cells, national, "alcohol_estimates", ["population", "breakdown", *split])
    assert len(both) == cells_a_year * len(YEARS)
    assert list(100 * both.share) == pytest.approx(list(both.pct_mi), abs=0.51)


def test_every_cell_of_table_2_rounds_to_the_printed_one(national, shared):
    cells = printed(shared, "table02_fatality_roles")
    both = beside(cells, national, "alcohol_fatality_roles", ["role"])
    assert len(both) == 5 * len(YEARS)
    assert list(100 * both.share) == pytest.approx(list(both.pct_mi), abs=0.51)


def test_the_18_standard_errors(national, shared):
    cells = printed(shared, "table03a_standard_errors").assign(
        population="crashes", breakdown="total"
    )
    both = beside(cells, national, "alcohol_estimates", ["population", "breakdown"])
    assert len(both) == 18
    assert list(100 * both.se) == pytest.approx(list(both.se_pct_points), abs=1e-5)


def total(build, year, population, band, method="published"):
    return figure(
        build, year=year, method=method, population=population, breakdown="total", band=band
    )


@pytest.mark.parametrize(
    ("population", "counts", "everyone"),
    [("fatalities", [25145, 3391, 13181], 41717), ("drivers", [42858, 3174, 10470], 56502)],
)
def test_the_counts_of_examples_1_and_2(national, population, counts, everyone):
    rows = [total(national, 1999, population, band) for band in [".00", ".01-.09", ".10+"]]
    assert [row["count"] for row in rows] == pytest.approx(counts, abs=0.5)
    assert {row.total for row in rows} == {everyone}


def test_the_interval_of_example_3(national):
    row = total(national, 1999, "crashes", ".01+")
    assert (row.share, row.low, row.high) == pytest.approx((0.3977, 0.3922, 0.4032), abs=5e-5)
    assert row.se == pytest.approx(0.00278626, abs=5e-9)


BY_DRIVER_BAC = (
    "select year, if(state = 'all', area, state) as state, band, total, count"
    " from marts.alcohol_estimates where method = 'published'"
    " and population = 'fatalities_by_driver_bac'"
)


def test_every_printed_count_of_deaths_by_driver_bac(national, recent, shared):
    cells = pd.read_csv(shared / "reference/fars/published_by_driver_bac.csv", dtype={"band": str})
    cells = cells.query("year <= 2001 or (year in [2016, 2018, 2020] and release != 'final')")
    ours = pd.concat(build.table(BY_DRIVER_BAC) for build in [national, recent])
    ours = ours.drop_duplicates(["year", "state", "band"])
    both = cells.merge(ours, "left", ["year", "state", "band"], suffixes=("_printed", ""))
    assert len(both) == 54
    assert list(both["count"]) == pytest.approx(list(both.count_printed), abs=0.5 + 1e-9)


def test_every_state_of_three_years_equals_the_sums_of_midrvacc(recent, shared):
    states = pd.read_csv(ROOT / "seeds/fars/fars_states.csv").set_index("fips").state
    sums = pd.read_csv(shared / "reference/fars/states_from_midrvacc.csv")
    sums["state"] = sums.state_fips.map(states)
    assert len(sums) == 153
    bands = {"bac_00": ".00", "bac_01_plus": ".01+", "bac_08_plus": ".08+", "bac_15_plus": ".15+"}
    for column, band in bands.items():
        both = sums.assign(band=band).merge(recent.table(BY_DRIVER_BAC), "left")
        assert list(both["count"]) == pytest.approx(list(both[column]), abs=1e-6)
        assert list(both.total) == list(both.deaths)


def test_the_rate_of_impaired_driving_deaths_in_2020(recent):
    rate = {"measure": "impaired_deaths_per_100m_vehicle_miles", "breakdown": "total"}
    row = figure(recent, "risk_rates", year=2020, **rate)
    assert (round(row.rate, 2), row.method, row.warning) == (0.40, "published", None)


@pytest.mark.parametrize("build", ["national", "recent", "puerto_rico"])
def test_whole_real_years_raise_no_doubt(request, build):
    query = "select distinct warning from marts.alcohol_estimates where warning is not null"
    found = set(request.getfixturevalue(build).table(query).warning)
    assert found == set()


def test_possible_drivers_are_in_the_crashes_where_nhtsa_has_one(national):
    crashes = national.table(
        "select count(*) as ours, count(published_bacs) as theirs from marts.alcohol_people"
        " where role = 'possible_driver' group by year, st_case"
    )
    assert set(crashes.ours) == {1}
    # NHTSA gave no BAC to anyone in three of them.
    assert len(crashes) > 1000
    assert (crashes.theirs != 1).sum() <= 3


@pytest.mark.parametrize("band", [".01+", ".10+"])
@pytest.mark.parametrize("population", ["fatalities", "drivers"])
def test_the_1986_method_is_as_near_in_2001_as_in_the_report(real, population, band):
    # In Tables 1 and 3, the two methods are up to 3 points apart.
    row = figure(real, "alcohol_methods", population=population, breakdown="total", band=band)
    assert row.discriminant_share == pytest.approx(row.glom_share, abs=0.03)
    assert row.published_share == total(real, 2001, population, band).share


@pytest.mark.parametrize(
    ("build", "words", "year"),
    [
        ("national", "has no death", "1985"),
        ("national", "more than one driver", "1985"),
        ("national", "has no BAC", "1985"),
        ("puerto_rico", "no row in NHTSA's", "1989"),
        ("puerto_rico", "left out of published shares", "198"),
        ("puerto_rico", "differ from the test result", "2000"),
        ("puerto_rico", "identical copy", "2008"),
        ("puerto_rico", "parked or working vehicle", "2005"),
    ],
)
def test_the_oddities_of_real_files_are_counted_notes(request, build, words, year):
    query = "from marts.input_notes where contains(note, ?)"
    assert year in request.getfixturevalue(build).row(query, words).example


def test_every_year_of_puerto_rico_builds_with_every_code_known(puerto_rico, shared):
    folder = shared / "data/fars"
    years = {int(path.stem) for path in folder.glob("puerto_rico*/[12]*")}
    figures = puerto_rico.table("select distinct year, area, method from marts.alcohol_estimates")
    assert (set(figures.year), set(figures.area)) == (years, {"PR"})
    assert len(figures) == 3 * len(years)
    assert not puerto_rico.table("from marts.input_notes").note.str.contains("code list").any()


def read_dbf(data):
    """A table of numbers, read without Roadtally's reader."""
    count, start, width = struct.unpack_from("<IHH", data, 4)
    fields = [data[at : at + 32] for at in range(32, data.index(b"\r", 32), 32)]
    layout = [("deleted", "S1")]
    layout += [(one[:11].split(b"\0")[0].decode(), f"S{one[16]}") for one in fields]
    assert np.dtype(layout).itemsize == width
    return pd.DataFrame(np.frombuffer(data, layout, count, start)).drop(columns="deleted")


def nhtsa_table(archives, name):
    readers = {
        ".csv": lambda data: pd.read_csv(io.BytesIO(data)),
        ".sas7bdat": lambda data: pd.read_sas(io.BytesIO(data), format="sas7bdat"),
        ".dbf": read_dbf,
    }
    for path in archives:
        with zipfile.ZipFile(path) as archive:
            for member in archive.namelist():
                if (file := PurePath(member.lower())).stem == name:
                    return readers[file.suffix](archive.read(member)).rename(columns=str.lower)
    raise FileNotFoundError(name)


@pytest.mark.parametrize("year", [2003, 2004, 2005, 2007, 2008, 2010, 2011, 2012, 2013, 2015])
@pytest.mark.parametrize(
    ("name", "bacs", "condition"),
    [("miacc", "published_bacs", "true"), ("midrvacc", "published_driver_bacs", "drivers > 0")],
)
def test_crash_bacs_equal_nhtsas(puerto_rico, shared, year, name, bacs, condition):
    theirs = nhtsa_table(shared.glob(f"data/fars/puerto_rico_original/{year}/*.zip"), name)
    theirs = theirs[["st_case", *(f"a{number}" for number in range(1, 11))]].map(float)
    ours = puerto_rico.table(
        f"select st_case, {bacs} from marts.alcohol_crashes where year = ? and {condition}", year
    )
    assert np.column_stack([ours.st_case, np.stack(ours[bacs])]).tolist() == sorted(
        theirs.to_numpy().tolist()
    )


def test_table_10_and_the_split_by_sex_equal_a_computation_from_the_files(puerto_rico, shared):
    records = {
        "crash": "prev_acc", "dwi": "prev_dwi", "speeding": "prev_spd", "suspension": "prev_sus",
    }  # fmt: skip
    expected = {}
    for path in shared.glob("data/fars/puerto_rico/*.zip"):
        person, vehicle, miper = (
            nhtsa_table([path], one) for one in ["person", "vehicle", "miper"]
        )
        drivers = (
            person[person.per_typ == 1]
            .merge(miper, on=["st_case", "veh_no", "per_no"])
            .merge(vehicle, on=["st_case", "veh_no"])
        )
        groups = {"male": drivers.sex == 1, "female": drivers.sex == 2} | {
            record: (drivers.inj_sev == 4) & drivers[column].between(1, 97)
            for record, column in records.items()
        }
        bacs = drivers[[f"p{number}" for number in range(1, 11)]].to_numpy()
        for name, members in groups.items():
            for band, limit in {".01+": 1, ".10+": 10}.items() if members.any() else []:
                pooled = pooled_share(bacs[members] >= limit)
                expected[int(path.stem), name, band] = (members.sum(), pooled.estimate, pooled.se)
    ours = puerto_rico.table(
        "select year, if(breakdown = 'sex', sex, prior_record) as name, band, total, share, se"
        " from marts.alcohol_estimates where method = 'published' and year <= 2002"
        " and breakdown in ('sex', 'prior_record') and band in ('.01+', '.10+')"
        " and name not in ('none', 'unknown') order by all"
    ).set_index(["year", "name", "band"])
    assert {name for _, name, _ in expected} == {"male", "female", *records}
    assert list(ours.index) == sorted(expected)
    assert ours.to_numpy() == pytest.approx(np.array([expected[key] for key in ours.index]))


def test_the_report_of_many_years_equals_the_marts_and_would_hold_43_in_10_mb(national):
    assert national.value("select count(distinct year) from marts.alcohol_crashes") == 20
    assert (national.out / "report.html").stat().st_size * 43 / 20 < 10_000_000
    with chromium() as browser, opened(browser, national.out / "report.html") as page:
        assert_random_views_equal_the_marts(page, national)


def test_the_annual_reports_counts_are_in_the_fact_sheet_and_the_workbook(recent, shared):
    cells = pd.read_csv(shared / "reference/fars/published_by_driver_bac.csv", dtype={"band": str})
    cells = cells.query("release == 'annual report' and year in (2016, 2018, 2020)")
    assert len(cells) == 15
    sheets = office_sheets(recent)
    table = sheets["Deaths by state"].set_index(["year", "state"])
    for cell in cells.itertuples():
        state = "all" if cell.state == "US" else cell.state
        keys = {"year": cell.year, "state": state, "population": cell.population, "band": cell.band}
        mart = "alcohol_national_fact_sheet" if state == "all" else "alcohol_fact_sheet"
        row = figure(recent, mart, breakdown="total", **keys)
        assert row["count"] == pytest.approx(cell.count, abs=0.5)
        name = state_names().get(state, "Total, 50 states and DC")
        assert abs(table.loc[(cell.year, name), f"BAC {cell.band}"] - cell.count) <= (
            row["count"] % 1 == 0.5
        )
    last = sheets["Performance"].query("year == 2020").set_index("place")
    assert last["driver at .08+"].to_dict() == {"Ohio": 448, "United States": 11654}
    assert last["rate"]["United States"] == 0.40
    # The restated file has few ages of those killed.
    assert sheets["Deaths by role"]["note"].str.contains("children are missed").all()


def test_2020s_counties_add_up_to_their_states(recent):
    counties = recent.table("from marts.alcohol_counties where year = 2020")
    assert set(counties.first_year) == {2020}
    states = recent.table("from marts.alcohol_performance where year = 2020").set_index("state")
    sums = counties.groupby("state")[["total", "count"]].sum()
    assert len(sums) == 51
    assert sums["total"].to_dict() == states["deaths"].to_dict()
    assert sums["count"].to_dict() == pytest.approx(states["impaired_deaths"].to_dict())
    assert counties.query("total == 1 and count == 1").smoothed_share.max() < 0.6
