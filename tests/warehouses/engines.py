"""The three engines: each starts in a temporary folder, loads tables, answers queries and stops.

Tables are loaded into the schema `raw`, and dbt builds in `results`.
"""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import duckdb
import pandas as pd
import psycopg2
from pyspark import SparkContext
from pyspark.sql import SparkSession

LOOPBACK = "127.0.0.1"


class EngineError(Exception):
    pass


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    if done.returncode:
        raise EngineError(f"{command[0]} failed:\n{done.stdout}{done.stderr}")


def quoted(name):
    return '"' + name.replace('"', '""') + '"'


class DuckDB:
    def __init__(self, folder):
        self.path = str(folder / "warehouse.duckdb")
        self.profile = {"type": "duckdb", "path": self.path, "keep_open": False}
        self.run_script("create schema raw")

    def load(self, name, parquet):
        with duckdb.connect(self.path) as connection:
            connection.read_parquet(str(parquet)).create(f"raw.{name}")

    def run_script(self, script):
        with duckdb.connect(self.path) as connection:
            connection.execute(script)

    def query(self, sql):
        with duckdb.connect(self.path) as connection:
            return as_frame(connection.execute(sql))


class Postgres:
    def __init__(self, folder, programs, port, password):
        self.folder = folder
        self.psql = programs / "psql"
        self.login = {
            "host": LOOPBACK,
            "port": port,
            "user": "tester",
            "password": password,
            "dbname": "postgres",
        }
        self.profile = {"type": "postgres", **self.login}
        self.run_script("create schema raw")

    def load(self, name, parquet):
        csv = self.folder / "table.csv"
        with duckdb.connect() as connection:
            table = connection.read_parquet(str(parquet))
            table.write_csv(str(csv), header=False)
            types = {"tinyint": "smallint", "double": "double precision", "float": "real"}
            columns = ", ".join(
                f"{quoted(column)} {types.get(kind.id, kind)}"
                for column, kind in zip(table.columns, table.types, strict=True)
            )
        self.run_script(
            f"create table raw.{name} ({columns});\n"
            f"\\copy raw.{name} from '{csv}' csv\n"
            f"analyze raw.{name};"
        )

    def run_script(self, script):
        login = [f"--{key}={self.login[key]}" for key in ("host", "port", "user", "dbname")]
        environment = {**os.environ, "PGPASSWORD": self.login["password"]}
        run(self.psql, *login, "-X", "--set=ON_ERROR_STOP=1", input=script, env=environment)

    def query(self, sql):
        with closing(psycopg2.connect(**self.login)) as connection:
            cursor = connection.cursor()
            cursor.execute(sql)
            return as_frame(cursor)


class Spark:
    """dbt's session method picks up the session that this process has started."""

    def __init__(self, session, process_id):
        self.session = session
        self.process_id = process_id
        self.profile = {"type": "spark", "method": "session", "host": LOOPBACK}
        self.run_script("create schema raw")

    def load(self, name, parquet):
        self.session.sql(f"create table raw.{name} using parquet location '{parquet}'")

    def run_script(self, script):
        self.session.sql(script)

    def query(self, sql):
        result = self.session.sql(sql)
        return pd.DataFrame(map(tuple, result.collect()), columns=result.columns)


def as_frame(cursor):
    return pd.DataFrame(cursor.fetchall(), columns=[column[0] for column in cursor.description])


@contextmanager
def temporary_folder():
    with tempfile.TemporaryDirectory(prefix="roadtally-") as folder:
        yield Path(folder)


@contextmanager
def start_duckdb():
    with temporary_folder() as folder:
        yield DuckDB(folder)


def postgres_programs():
    """The folder of PostgreSQL's programs. Debian keeps them off the PATH."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), reverse=True)
    initdb = shutil.which("initdb") or next(iter(debian), None)
    if not initdb:
        raise EngineError(
            "PostgreSQL's server is missing: initdb is neither on the PATH nor under"
            " /usr/lib/postgresql. On Debian: apt-get install postgresql"
        )
    return Path(initdb).resolve().parent


@contextmanager
def start_postgres():
    programs = postgres_programs()
    password = secrets.token_hex()
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        port = probe.getsockname()[1]
    with temporary_folder() as folder:
        (folder / "password").write_text(password)
        owner = {"cwd": folder}
        # The server refuses to run as root.
        if os.geteuid() == 0:
            owner.update(user="nobody", extra_groups=[])
            for path in (folder, folder / "password"):
                shutil.chown(path, "nobody")
        run(
            programs / "initdb",
            *("--pgdata=data", "--username=tester", "--pwfile=password", "--auth=scram-sha-256"),
            *("--encoding=UTF8", "--no-locale", "--no-sync"),
            **owner,
        )
        control = [programs / "pg_ctl", "--pgdata=data", "--wait"]
        options = f"-h {LOOPBACK} -p {port} -c unix_socket_directories= -c fsync=off"
        try:
            run(*control, "--log=log", f"--options={options}", "start", **owner)
        except EngineError as error:
            raise EngineError(f"{error}{(folder / 'log').read_text()}") from None
        try:
            yield Postgres(folder, programs, port, password)
        finally:
            run(*control, "--mode=immediate", "stop", **owner)


@contextmanager
def start_spark(settings):
    if not (os.environ.get("JAVA_HOME") or shutil.which("java")):
        raise EngineError(
            "Spark needs Java 17 or 21: java is not on the PATH, and JAVA_HOME is not set."
            " On Debian: apt-get install default-jre-headless"
        )
    os.environ.update(
        SPARK_LOCAL_IP=LOOPBACK, SPARK_LOCAL_HOSTNAME="localhost", PYSPARK_PYTHON=sys.executable
    )
    with temporary_folder() as folder:
        local = {
            "spark.master": "local[2]",
            "spark.driver.host": LOOPBACK,
            "spark.driver.bindAddress": LOOPBACK,
            "spark.driver.memory": "2g",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.log.level": "ERROR",
            "spark.local.dir": str(folder / "scratch"),
            "spark.sql.warehouse.dir": str(folder / "warehouse"),
        }
        session = SparkSession.builder.config(map=local | settings).getOrCreate()
        gateway = SparkContext._gateway
        try:
            yield Spark(session, gateway.proc.pid)
        finally:
            session.stop()
            gateway.shutdown()
            # The Java process ends when its input does.
            gateway.proc.stdin.close()
            gateway.proc.wait()
