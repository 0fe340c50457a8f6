"""Each engine is started, loaded and built once. One that cannot start fails its tests."""

import json
import os
import signal
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb
import engines
import inputs
import pytest
from designs import all_designs, calls
from project import HERE, install

ENGINES = ["duckdb", "postgres", "spark"]
# The tables are small, so planning and compiling are most of Spark's time.
QUICK_SPARK = {
    "spark.sql.shuffle.partitions": "2",
    "spark.sql.adaptive.enabled": "false",
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
}


def pytest_configure():
    # So that the servers are stopped when the run is terminated, as they are on Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)


@dataclass(frozen=True)
class Warehouse:
    engine: object
    models: dict

    def table(self, model):
        return self.engine.query(f"select * from results.{model}")

    def figures(self, model):
        figures = self.table(model).set_index("figure")
        assert figures.index.is_unique
        return figures


@pytest.fixture(scope="session")
def test_data():
    folder = os.environ.get("ROADTALLY_TEST_DATA")
    return Path(folder).resolve() if folder else None


@pytest.fixture(scope="session")
def shared(test_data):
    """The folder of real data and reference values. Tests that need it skip without it."""
    return test_data or pytest.skip("ROADTALLY_TEST_DATA is not set")


@pytest.fixture(scope="session")
def designs(test_data):
    return all_designs(test_data)


@pytest.fixture(scope="session")
def tables(test_data, designs):
    return inputs.all_tables(test_data, designs)


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    return install(tmp_path_factory.mktemp("project"))


def load_imputations(engine, name, folder):
    """By the scripts that the guide shows."""
    script = (HERE / f"load/{name}.sql").read_text()
    with chdir(folder):
        if name == "postgres":
            duckdb.connect().execute((HERE / "load/to_csv.sql").read_text())
        engine.run_script(script.replace("/data/", f"{folder}/output/parquet/"))


@pytest.fixture(scope="session")
def build(tmp_path_factory, tables, designs, project):
    folder = tmp_path_factory.mktemp("inputs")
    for name, table in tables.items():
        table.to_parquet(folder / f"{name}.parquet", index=False, row_group_size=50_000)
    (folder / "output/parquet").mkdir(parents=True)
    inputs.alcohol_people().to_parquet(folder / "output/parquet/alcohol_people.parquet")
    variables = json.dumps({"designs": calls(designs)})

    @contextmanager
    def built(name, starting):
        try:
            with starting as engine:
                for table in tables:
                    engine.load(table, folder / f"{table}.parquet")
                load_imputations(engine, name, folder)
                models = project.build(engine, "--vars", variables)
                yield Warehouse(engine, models)
        except engines.EngineError as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None

    return built


@pytest.fixture(scope="session")
def on_duckdb(build):
    with build("duckdb", engines.start_duckdb()) as warehouse:
        yield warehouse


@pytest.fixture(scope="session")
def on_postgres(build):
    with build("postgres", engines.start_postgres()) as warehouse:
        yield warehouse


@pytest.fixture(scope="session")
def on_spark(build):
    with build("spark", engines.start_spark(QUICK_SPARK)) as warehouse:
        yield warehouse


@pytest.fixture(params=ENGINES)
def warehouse(request):
    return request.getfixturevalue(f"on_{request.param}")
