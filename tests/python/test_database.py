"""The database as an analyst or a BI tool meets it."""

import shutil

import duckdb
import pandas as pd
import pytest
import sqlalchemy
import yaml
from bad_calls import assert_clear_errors
from support import ROOT

from roadtally import FORMAT_VERSION

RECORD_MARTS = {
    "alcohol_people",
    "alcohol_crashes",
    "alcohol_deaths",
    "travel_trip_facts",
    "travel_households",
    "travel_people",
    "travel_days",
    "travel_trips",
    "travel_legs",
    "travel_tours",
    "travel_vehicles",
}


def test_every_mart_and_column_has_a_description_in_the_database(demo):
    columns = demo.table(
        "select table_name, column_name, comment from duckdb_columns() where schema_name = 'marts'"
        " union select table_name, null, comment from duckdb_tables() where schema_name = 'marts'"
    )
    assert len(columns) > 400
    assert columns[columns["comment"].fillna("").str.strip() == ""].empty


def test_every_mart_has_a_tested_grain_a_contract_and_a_parquet_file(demo):
    described = {
        model["name"]: model
        for path in ROOT.glob("models/marts/*/*.yml")
        for model in yaml.safe_load(path.read_text())["models"]
    }
    for mart in demo.table("show tables from marts")["name"]:
        [path], model = ROOT.glob(f"models/marts/*/{mart}.sql"), described[mart]
        assert "grain" in str(model["data_tests"]), mart
        definition = str(model.get("config")) + path.read_text()
        assert "'enforced'" in definition or mart in RECORD_MARTS, mart
        counts = f"select (select count(*) from marts.{mart}) = count(*) from read_parquet(?)"
        assert demo.value(counts, str(demo.out / f"parquet/{mart}.parquet"))


def test_a_renamed_copy_stands_alone_through_sqlalchemy(demo, tmp_path):
    copy = shutil.copy(demo.out / "roadtally.duckdb", tmp_path / "for_bi.duckdb")
    engine = sqlalchemy.create_engine(f"duckdb:///{copy}", connect_args={"read_only": True})
    with engine.connect() as connection:
        run = connection.exec_driver_sql
        assert "risk_rates" in sqlalchemy.inspect(connection).get_table_names(schema="marts")
        version = run("select value from marts.run_info where name = 'format_version'").scalar()
        assert version == str(FORMAT_VERSION)
        assert run(
            "select estimate from travel_total('marts.travel_households', '1')"
        ).scalar() == (pytest.approx(25_000_000))
        assert 0 < run("select alcohol_share(bacs, 8).share from marts.alcohol_people").scalar() < 1
        with pytest.raises(sqlalchemy.exc.DBAPIError, match="read-only"):
            run("delete from marts.risk_rates")


def test_a_filtered_view_gets_the_marts_domain_error(demo):
    in_mart = demo.row(
        "select n, estimate, se from marts.travel_estimates"
        " where days = 7 and measure = 'person_miles' and mode = 'bicycle'"
    )
    with demo.connect() as connection:
        connection.execute(
            "create temp view rides as from marts.travel_trips where mode = 'bicycle'"
        )
        [found] = connection.sql(
            "select n, estimate, se from travel_total('rides', 'miles')"
        ).fetchall()
    assert found == pytest.approx(tuple(in_mart), rel=1e-10)


def test_quantiles_are_the_least_values_that_reach_each_share(demo):
    trips = demo.table("select miles, weight from marts.travel_trips order by miles")
    shares = trips["weight"].cumsum() / trips["weight"].sum()
    found = demo.table("from travel_quantile('marts.travel_trips', 'miles', [0.1, 0.5])")
    assert found["estimate"].tolist() == [trips["miles"][shares >= p].iloc[0] for p in (0.1, 0.5)]
    assert ((found["low"] < found["estimate"]) & (found["estimate"] < found["high"])).all()


def test_a_thin_share_is_flagged_and_has_wilson_limits(demo):
    shares = demo.table(
        "from travel_mean('marts.travel_households', 'vehicles = 0',"
        " group_by := ['stratum', 'race'])"
    )
    thin = shares[shares["clusters"] < 30]
    assert len(thin) > 5
    assert not thin["is_reliable"].any()
    assert (thin["wilson_low"] >= 0).all()
    assert (thin["wilson_high"] > thin["estimate"]).all()
    assert pd.isna(demo.row("from travel_mean('marts.travel_trips', 'miles')").wilson_low)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            "travel_total('marts.travel_trips', '1', weight := 'published_weight')",
            "not built or supplied",
        ),
        (
            "travel_total('(select ''x'' as household_id, 1 as preferred_weight)', '1')",
            "No household has the id x",
        ),
        (
            "travel_total('marts.travel_trips', '1', weight := 'weight_5day',"
            " replicate_weights := 'replicate_weights')",
            "not replicates of weight_5day",
        ),
        ("travel_quantile('marts.travel_trips', 'miles', 50)", "from 0 to 1"),
    ],
)
def test_a_call_that_cannot_be_right_is_refused(demo, call, message):
    with pytest.raises(duckdb.Error, match=message):
        demo.table(f"from {call}")


def test_every_argument_of_every_function_refuses_a_mistake_clearly(demo):
    assert_clear_errors(demo.out / "roadtally.duckdb")
