"""A folder of results, and read-only access to its database."""

from pathlib import Path

import duckdb

from roadtally import FORMAT_VERSION
from roadtally.errors import InputError, is_out_of_memory
from roadtally.sql import literal

DATABASE = "roadtally.duckdb"
REPORT = "report.html"
WORKBOOK = "tables.xlsx"
LOG = "build.log"

Connection = duckdb.DuckDBPyConnection


def connect(out: Path, **config: str) -> Connection:
    if not (out / DATABASE).is_file():
        raise InputError(
            f"There are no results in {out}. Run roadtally build, or give the folder that holds "
            f"{DATABASE} as --out."
        )
    try:
        # duckdb.connect(path) would give the file that a build has since replaced, for as long as
        # any connection of this process has that open.
        connection = duckdb.connect(config={"autoinstall_known_extensions": "false", **config})
        connection.execute(
            f"attach {literal((out / DATABASE).absolute())} (read_only);"
            f" use {Path(DATABASE).stem}; detach memory"
        )
        version = int(run_facts(connection)["format_version"])
    except duckdb.Error as error:
        if is_out_of_memory(error):
            raise
        raise InputError(f"Cannot read {out / DATABASE}: {error}") from None
    if version > FORMAT_VERSION:
        raise InputError(f"{out / DATABASE} has format {version}. Upgrade Roadtally to read it.")
    return connection


def run_facts(connection: Connection) -> dict[str, str]:
    return dict(connection.execute("select name, value from marts.run_info order by 1").fetchall())


def mart_names(connection: Connection) -> list[str]:
    query = "select table_name from duckdb_tables() where schema_name = 'marts' order by 1"
    return [name for (name,) in connection.execute(query).fetchall()]
