"""NHTSA's yearly tables: against a separate computation from the files, and in the workbook."""

import by_imputation
import numpy as np
import openpyxl
import pandas as pd
import pytest
from fars_cases import WORKED_2020, write_year
from fars_damage import KEY, real
from office_sheets import office_sheets
from quick_build import QuickBuild

DRAWS = [f"P{no}" for no in range(1, 11)]
BANDS = {".00": (0, 0), ".01+": (1, 94), ".01-.07": (1, 7), ".08+": (8, 94), ".15+": (15, 94)}
AGES = ["under_15", "15-20", "21-24", "25-34", "35-44", "45-54", "55-64", "65-74", "75+", "unknown"]


@pytest.fixture(scope="module")
def virginia(shared):
    path = shared / "data/fars/recent/virginia_2021.zip"
    return QuickBuild(fars_path=path, bac_thresholds=[5], regressions={})


@pytest.fixture(scope="module")
def people(shared):
    """Virginia's, classed straight from their codes, with their own BACs."""
    files = real(shared / "data/fars/recent/virginia_2021.zip")
    crashes = files["accident"][["ST_CASE", "HOUR", "DAY_WEEK", "VE_FORMS"]]
    rows = (
        files["person"][[*KEY, "PER_TYP", "INJ_SEV", "AGE", "SEX", "ALC_RES"]]
        .merge(crashes)
        .merge(files["vehicle"][["ST_CASE", "VEH_NO", "BODY_TYP", "PREV_DWI"]], "left")
        .merge(files["miper"][KEY + DRAWS], "left")
    )
    hour, day, body = rows.HOUR, rows.DAY_WEEK, rows.BODY_TYP
    is_weekend = day.isin([1, 7]) | (day == 6) & (hour >= 18) | (day == 2) & (hour < 6)
    bodies = {
        "passenger_car": [*range(1, 12), 17],
        "light_truck_van": [14, 15, 16, *range(19, 23), *range(28, 42), *range(45, 50)],
        "large_truck": [*range(60, 65), 66, 67, 71, 72, 78],
        "motorcycle": range(80, 90),
        "bus": range(50, 60),
        "unknown": [98, 99],
    }

    def named(words, otherwise="unknown"):
        return np.select(list(words.values()), list(words), otherwise)

    return rows.assign(
        total="all",
        age=pd.cut(rows.AGE, [-1, 14, 20, 24, 34, 44, 54, 64, 74, 120, 999], labels=AGES),
        sex=named({"male": rows.SEX == 1, "female": rows.SEX == 2}),
        vehicle_type=named({name: body.isin(codes) for name, codes in bodies.items()}, "other"),
        survival=named({"killed": rows.INJ_SEV == 4}, "survived"),
        prior_dwi=named({"yes": rows.PREV_DWI.between(1, 97), "no": rows.PREV_DWI == 0}),
        # The file has no column for these two.
        month="unknown",
        rural_urban="unknown",
        time_of_day=named({"day": hour.between(6, 17), "night": hour < 24}),
        week_part=named(
            {"unknown": (hour == 99) & day.isin([2, 6]), "weekend": is_weekend}, "weekday"
        ),
        crash_type=named({"single_vehicle": rows.VE_FORMS == 1}, "multiple_vehicle"),
    )


def highest(people, keys, of):
    drivers = people.query("PER_TYP == 1").groupby(keys)[DRAWS].max().reset_index()
    return of[keys].merge(drivers, "left")[DRAWS].fillna(-1).to_numpy()


@pytest.mark.parametrize("population", ["drivers", "fatalities_by_driver_bac"])
def test_virginias_tables_equal_a_separate_computation(virginia, people, population):
    query = "from marts.alcohol_fact_sheet where state = 'VA' and population = ?"
    found = virginia.table(query, population)
    assert found.breakdown.nunique() == (11 if population == "drivers" else 8)
    chosen = people.query("PER_TYP == 1" if population == "drivers" else "INJ_SEV == 4")
    for (breakdown, category), rows in found.groupby(["breakdown", "category"]):
        group = chosen[chosen[breakdown] == category]
        bacs, weights = group[DRAWS].to_numpy(), np.ones(len(group))
        if population != "drivers":
            crashes = group.groupby("ST_CASE", as_index=False).size()
            bacs, weights = highest(people, ["ST_CASE"], crashes), crashes["size"].to_numpy()
        assert set(rows.band) == set(BANDS)
        for row in rows.itertuples():
            is_in_band = (bacs >= BANDS[row.band][0]) & (bacs <= BANDS[row.band][1])
            with np.errstate(all="ignore"):
                share = by_imputation.share(is_in_band, weights)
            expected = len(group), (weights @ is_in_band).mean(), share["se"]
            assert (row.total, row.count, row.se) == pytest.approx(expected, abs=1e-9), row
    totals = found.query("band == '.08+'").groupby("breakdown").total.sum()
    assert set(totals) == {len(chosen)}


@pytest.mark.parametrize(("column", "age"), [("count", 1000), ("children", 15)])
def test_virginias_dead_by_role(virginia, people, column, age):
    dead = people.query(f"INJ_SEV == 4 and AGE < {age}")
    crash, own = (highest(people, keys, dead) >= 8 for keys in [KEY[:1], KEY[:2]])
    kind = dead.PER_TYP.to_numpy()[:, None]
    rides = np.isin(kind, [1, 2, 9])
    expected = {
        "impaired_driver": own & (kind == 1),
        "their_passenger": own & rides & (kind != 1),
        "other_occupant": crash & rides & ~own,
        "nonoccupant": crash & ~rides,
    }
    found = virginia.table("from marts.alcohol_victims")
    assert dict(zip(found.role, found[column], strict=True)) == pytest.approx(
        {role: cells.sum() / 10 for role, cells in expected.items()}
    )
    assert found[column].sum() == pytest.approx(crash.sum() / 10)
    assert found.total.tolist() == pytest.approx([found["count"].sum()] * 4)


def test_plain_sums_count_nobody_twice(virginia, people):
    deaths = virginia.value(
        "select sum(count) from marts.alcohol_fact_sheet"
        " where population != 'drivers' and breakdown = 'total' and band = '.08+'"
    )
    assert deaths == pytest.approx(280.9)
    drivers = virginia.value("select sum(total) from marts.alcohol_testing")
    assert drivers == (people.PER_TYP == 1).sum()


def test_virginias_sheets_need_no_setting(virginia, people):
    sheets = office_sheets(virginia)
    assert sheets["Deaths by year"]["BAC .08+"].tolist() == [281]
    drivers = people.query("PER_TYP == 1").assign(known=lambda rows: rows.ALC_RES <= 940)
    known = sheets["Known results"].set_index("drivers")["known"]
    assert known.to_dict() == {"Killed": 549, "Survived": 8, "Total": drivers.known.sum()}
    is_over = drivers[DRAWS].to_numpy() >= 8
    share = (is_over[drivers.prior_dwi == "yes"].sum(axis=0) / is_over.sum(axis=0)).mean()
    assert sheets["Prior DWI by BAC"].iloc[-1, :2].tolist() == [".08+", round(100 * share, 1)]
    assert sheets["Drivers by vehicle type"]["note"][:-1].str.contains("by VIN").all()


def test_the_worked_years_dead_by_role(tmp_path):
    write_year(tmp_path, 2020, WORKED_2020, with_miper=True)
    build = QuickBuild(fars_path=tmp_path)
    found = build.table("select role, count from marts.alcohol_national_victims")
    assert dict(found.to_numpy()) == {
        **{"impaired_driver": 1.5, "their_passenger": 1, "other_occupant": 0, "nonoccupant": 0}
    }


@pytest.fixture(scope="module")
def book(demo):
    return pd.read_excel(
        demo.out / "tables.xlsx", None, header=3, dtype={"FIPS code": str}, engine="openpyxl"
    )


def test_the_workbook_has_the_state_with_the_nation_beside_it(demo, book):
    counts = demo.table(
        "select state, round(count) from marts.alcohol_estimates where is_preferred and year = 2022"
        " and population = 'fatalities_by_driver_bac' and band = '.08+' and state in ('OH', 'all')"
    )
    ohio, nation = (dict(counts.to_numpy())[state] for state in ["OH", "all"])
    months = book["Deaths by month"]
    assert months["Month"].tolist()[:2] == ["January", "February"]
    assert months.iloc[-1][["Month", "BAC .08+", "United States, .08+"]].tolist() == [
        *["Total", ohio, nation]
    ]
    assert months["Total"][:-1].sum() == months["Total"].iloc[-1]
    assert set(book["Counties"]["State"]) == {"Ohio"}
    assert "Alcohol, Ohio, 2022" in demo.printed


@pytest.mark.parametrize("column", ["month", "rural_urban"])
def test_deaths_by_month_and_place_are_the_functions(demo, column):
    ours = demo.table(
        "select category, count, se from marts.alcohol_national_fact_sheet where year = 2022"
        " and band = '.08+' and population != 'drivers' and breakdown = ?"
        " order by 1",
        column,
    )
    theirs = demo.table(
        f"select {column}::varchar as category, count, se from alcohol_death_share("
        f"'(from marts.alcohol_deaths where year = 2022)', 8, group_by := '{column}') order by 1"
    )
    assert len(ours) >= 2
    pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9)


def test_flags_are_words_and_every_sheet_has_its_source(demo, book):
    assert book["Drivers by vehicle type"]["Note"].str.contains("unreliable").any()
    assert book["Alcohol 12"].query("State == 'DC'")["Unreliable"].notna().all()
    sheets = openpyxl.load_workbook(demo.out / "tables.xlsx", read_only=True)
    lacking = {sheet.title for sheet in sheets if "Source: " not in str(sheet["A3"].value)}
    assert lacking == {"Contents", "Mail-out"}


def test_the_2002_reports_sheets_have_totals_and_the_1986_method(demo, book):
    shares = demo.table(
        "select method, 100 * share from marts.alcohol_estimates where year = 2022"
        " and population = 'killed_drivers' and breakdown = 'crash_type' and band = '.10+'"
        " and crash_type = 'single_vehicle' order by method"
    )
    names = [f"Single vehicle, all, .10+{end} (%)" for end in [", 1986 method", ""]]
    assert book["Alcohol 7"].iloc[-1][names].tolist() == pytest.approx(shares.iloc[:, 1].tolist())


def test_every_travel_breakdown_has_a_sheet(demo, book):
    counts = demo.table(
        "select breakdown, count(*) from marts.travel_estimates"
        " where is_preferred and breakdown != 'total' and measure != 'trip_share' group by all"
    )
    shares = "select count(*) from marts.travel_estimates where measure = 'trip_share'"
    assert len(book["Trip shares"]) == demo.value(f"{shares} and is_preferred") > 0
    assert len(counts) >= 5
    for breakdown, count in counts.to_numpy():
        rows = book[f"Travel by {breakdown.replace('+', ' and ').replace('_', ' ')}"]
        assert (rows.iloc[:, 2] != "Total").sum() == count
