"""The NHTS against FHWA's printed figures and R's values."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from macro_runner import create_travel_functions
from made_survey import build_survey
from quick_build import QuickBuild

_PRINTED_PRECISION = {"n": 0, "sum": 0.5, "uwe": 0.00051}
# The reference files' variables, over our marts.
_VIEWS = """
create temp view household as
select *, 1 as one, hhvehcnt = 0 as zero_vehicle from marts.travel_households;

create temp view person as
select people.* exclude (worker, driver), homes.income, 1 as one, is_worker as worker,
    is_driver as driver, cnttdtr = 0 as zero_trip,
    coalesce(trips, 0) / 365 / people.published_weight as daily_trips,
    coalesce(miles, 0) / 365 / people.published_weight as daily_miles
from marts.travel_people as people
join marts.travel_households as homes using (household_id)
left join (
    select household_id, person_id, sum(published_weight) as trips,
        sum(published_weight * miles) as miles
    from marts.travel_trips group by all
) using (household_id, person_id);

create temp view trip as
select trips.* replace (coalesce(miles, 0) as miles), people.age, 1 as one,
    trpmiles is not null as ok, is_driving as vtrip, is_driving::int * trpmiles as vmiles
from marts.travel_trips as trips join marts.travel_people as people using (household_id, person_id)
"""


def reference(shared, name):
    text = dict.fromkeys(["stratum", "domain", "by", "denominator", "category"], str)
    return pd.read_csv(shared / "reference" / name, dtype=text, keep_default_na=False)


def weight_column(fhwa_name):
    return "published_weight" + {"5D": "_5day", "2D": "_2day"}.get(fhwa_name[-2:], "")


@pytest.fixture(scope="module")
def analyst(real):
    with real.connect() as connection:
        connection.execute(_VIEWS)
        yield connection


def test_published_weights_give_fhwas_estimates_and_margins(real, shared):
    printed = reference(shared, "nhts/headline_estimates.csv").set_index("statistic")
    ours = real.table(
        """
        select concat_ws('_', measure, nullif(sex, 'all'), nullif(purpose, 'all')) as name, *
        from marts.travel_estimates
        where method = 'published' and days = 7 and breakdown in ('total', 'sex', 'purpose')
        """
    )
    names = ours["name"].str.replace("person_trips_", "trips_")
    ours.index = names.replace({"miles_per_trip": "miles_per_person_trip"})
    # The other rows pool several purposes.
    both = printed.query("moe_reproduces == 'yes'").join(ours, how="inner")
    assert len(both) == 17
    assert both["is_preferred"].all()
    precision = np.where(both["unit"] == 1, 0.005, 0.5)
    assert ((both["estimate"] / both["unit"] - both["published_estimate"]).abs() <= precision).all()
    assert ((both["moe"] / both["unit"] - both["published_moe"]).abs() <= precision).all()


def test_computed_weights_come_close_to_fhwas(real):
    homes = real.row(
        "select sum(weight) as total, corr(weight, published_weight) as r"
        " from marts.travel_households"
    )
    assert homes.total == pytest.approx(127_544_707, abs=0.5)
    assert homes.r >= 0.80
    persons = real.value("select sum(weight) from marts.travel_people")
    assert persons == pytest.approx(305_560_925, abs=0.5)
    stages = real.table(
        "from marts.travel_stage_estimates where days = 7 and measure = 'trips_per_person_day'"
    ).set_index("stage")["estimate"]
    assert 2.2 <= stages["final"] <= 2.35
    assert stages["without_zero_trip_margins"] == pytest.approx(1.85, abs=0.03)
    source = real.value("select value from marts.run_info where name = 'design_weights'")
    assert source == "none given: stratum households / respondents"


def test_margins_are_met_before_trimming_and_drift_after_it(real):
    margins = real.table("from marts.travel_margins")
    assert set(margins["days"]) == {7, 5, 2}
    assert margins["raked"].tolist() == pytest.approx(margins["target"].tolist(), rel=1e-6)
    homes = margins.query("level == 'household' and days == 7").set_index(["margin", "category"])
    assert homes.loc[("race", "hispanic"), "drift"] < -0.02
    assert homes.loc[["day", "month"], "drift"].abs().max() < 1e-6


def assert_weight_table(build, printed, level, days, stage):
    ours = build.table(
        """
        select * rename (cv as cv_pct) from marts.travel_weight_summary
        where method = 'published' and level = ? and days = ? and stage = ?
        """,
        *(level, days, stage),
    ).set_index("category")
    printed = printed.set_index(printed["stratum"].str.lower().replace("total", "all"))
    for name in printed.columns.drop("stratum"):
        assert ours.loc[printed.index, name].tolist() == pytest.approx(
            printed[name].tolist(), abs=_PRINTED_PRECISION.get(name, 0.0051), rel=1e-8
        ), name


@pytest.mark.parametrize(
    ("table", "level", "days", "stage"),
    [
        ("a1_trip_7day", "trip", 7, "annual"),
        ("a2_trip_5day", "trip", 5, "annual"),
        ("a3_person_5day", "person", 5, "final"),
        ("a5_person_2day", "person", 2, "final"),
        ("a6_trip_2day", "trip", 2, "annual"),
        ("12_household_trimmed_7day", "household", 7, "final"),
        ("13_person_7day", "person", 7, "final"),
    ],
)
def test_weight_summary_gives_the_plans_tables(real, shared, table, level, days, stage):
    printed = reference(shared, f"nhts/table_{table}.csv")
    assert len(printed) == 19
    # The strata of Tables 12 and 13 are not public.
    assert_weight_table(real, printed if table[0] == "a" else printed.tail(1), level, days, stage)


def test_version_1s_household_file_gives_table_a4(shared):
    first = QuickBuild(survey_path=shared / "data/nhts/2022_v1")
    printed = reference(shared, "nhts/table_a4_household_2day.csv")
    assert_weight_table(first, printed, "household", 2, "final")


def test_functions_give_every_estimate_of_rs_survey(analyst, shared):
    expected = reference(shared, "r/survey_estimates.csv")
    assert len(expected) == 261
    keys = ["level", "weight", "statistic", "variable", "denominator", "by"]
    for (level, weight, statistic, variable, denominator, by), rows in expected.groupby(keys):
        values = ", ".join(repr(name) for name in [level, variable, denominator] if name)
        found = analyst.sql(
            f"from travel_{statistic}({values}, weight := '{weight_column(weight)}',"
            f" group_by := {repr(by) if by else 'null'})"
        ).df()
        if by:
            # R kept the purpose 99, "Refused / Don't know", as a code.
            found = found.set_index(found.iloc[:, 0].fillna("99")).loc[rows["domain"]]
        for name in ["n", "estimate", "se"]:
            assert found[name].tolist() == pytest.approx(rows[name].tolist(), rel=1e-8), rows


def test_functions_give_every_quantile_of_rs_survey(analyst, shared):
    expected = reference(shared, "r/survey_quantiles.csv")
    assert len(expected) == 25
    for (level, variable, by, domain), rows in expected.groupby(
        ["level", "variable", "by", "domain"]
    ):
        source = f"(from {level} where {by} = '{domain}')" if by else level
        found = analyst.execute(
            "from travel_quantile(?, ?, ?, weight := 'published_weight')",
            [source, variable, rows["p"].tolist()],
        ).df()
        for ours, theirs in {
            "estimate": "quantile",
            "low": "ci_low",
            "high": "ci_high",
            "se": "se",
        }.items():
            assert found[ours].tolist() == pytest.approx(rows[theirs].tolist(), rel=1e-8)


@pytest.mark.parametrize("case", ["lonely_certainty", "lonely_adjust", "lonely_average", "fpc"])
def test_lone_cluster_and_finite_population_settings_give_rs_errors(real, shared, case):
    homes = real.table("from marts.travel_households order by household_id")
    if case != "fpc":
        homes = homes[
            (homes["variance_stratum"] != "1040") | ~homes["variance_stratum"].duplicated()
        ]
    connection = duckdb.connect()
    connection.from_df(homes).create("homes")
    given = {"finite_population": True} if case == "fpc" else {"lone_cluster": case[7:]}
    create_travel_functions(connection, "homes", **given)
    expected = reference(shared, "r/survey_design_variants.csv").set_index("case").loc[case]
    for row in expected.itertuples():
        call = f"travel_{row.statistic}('homes', 'hhvehcnt', weight := 'published_weight')"
        [found] = connection.sql(f"select n, estimate, se from {call}").fetchall()
        assert found == pytest.approx((row.n, row.estimate, row.se), rel=1e-8)


def test_rs_raking_input_as_an_own_survey_gives_rs_weights(shared, tmp_path):
    homes = pd.read_csv(shared / "reference/r/rake_input.csv", dtype=str)
    names = {"houseid": "household_id", "base_weight": "design_weight"}
    targets = reference(shared, "r/rake_targets.csv").assign(level="household")
    tables = {"households": homes.rename(columns=names), "targets": targets}
    build = build_survey(tmp_path, tables, trim_iqr_multiple=None)
    ours = build.table("from marts.travel_households order by household_id")
    theirs = reference(shared, "r/rake_weights.csv").sort_values("houseid")
    assert ours["weight"].tolist() == pytest.approx(theirs["raked_weight"].tolist(), rel=1e-9)


@pytest.mark.slow
def test_the_2017_households_are_weighted_with_configuration_alone(shared, tmp_path):
    # Any consistent targets will do: these are the file's own weighted totals.
    kept = ["HOUSEID", "CENSUS_R", "URBRUR", "HHSIZE", "HHFAMINC", "HHVEHCNT", "WTHHFIN"]
    homes = pd.read_csv(shared / "data/nhts/2017/hhpub.csv.gz", usecols=kept)
    totals = {
        "census_r+urbrur": homes.groupby(
            homes["CENSUS_R"].astype(str) + "+" + homes["URBRUR"].astype(str)
        ),
        "hhsize": homes.groupby("HHSIZE"),
    }
    targets = pd.concat({name: groups["WTHHFIN"].sum() for name, groups in totals.items()})
    targets = targets.rename_axis(["margin", "category"]).reset_index(name="target")
    tables = {"households": homes, "targets": targets.assign(level="household")}
    build = build_survey(
        tmp_path,
        tables,
        merge_categories={"hhsize": {"5+": list(range(5, 14))}},
        impute=["hhfaminc"],
        missing_values=[-7, -8, -9],
    )
    ours = build.table("from marts.travel_households")
    assert len(ours) == 129_696
    assert ours["hhfaminc"].min() == 1
    for region in range(1, 5):
        assert ours.loc[ours["census_r"] == region, "weight"].sum() == pytest.approx(
            homes.loc[homes["CENSUS_R"] == region, "WTHHFIN"].sum()
        )
    assert build.value("select max(abs(drift)) from marts.travel_margins") < 1e-6
