"""A folder of results, and read-only access to its database."""

from pathlib import Path

import duckdb

from roadtally.errors import InputError

DATABASE = "roadtally.duckdb"
REPORT = "report.html"
WORKBOOK = "tables.xlsx"
LOG = "build.log"
STATE_FOLDER = ".roadtally"


def connect(out: Path, **config: str) -> duckdb.DuckDBPyConnection:
    if not (out / DATABASE).is_file():
        raise InputError(f"There are no results in {out}. Run roadtally build, or change --out.")
    return duckdb.connect(
        out / DATABASE, read_only=True, config={"autoinstall_known_extensions": "false", **config}
    )


def mart_names(connection: duckdb.DuckDBPyConnection) -> list[str]:
    query = "select table_name from duckdb_tables() where schema_name = 'marts' order by 1"
    return [name for (name,) in connection.execute(query).fetchall()]
