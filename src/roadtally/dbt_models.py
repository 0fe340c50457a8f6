"""What every Python model needs from dbt and DuckDB."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation
from threadpoolctl import threadpool_limits

from roadtally.settings import Settings, load_settings
from roadtally.sql import identifier

# dbt writes this class into each model as it compiles it, so there is none to import.
Dbt = Any
Session = DuckDBPyConnection


def read_settings(given: DuckDBPyRelation) -> Settings:
    """The checked settings, from `dbt.ref("stg_run__settings")`."""
    # BLAS adds in an order that depends on its threads, and these matrices are small.
    threadpool_limits(1)
    # Arrow keeps what earlier models freed.
    pa.default_memory_pool().release_unused()
    [(project_dir, values)] = given.select("project_dir, given").fetchall()
    return load_settings(json.loads(values), Path(project_dir))


def store(session: Session, schema: str, name: str, table: pa.Table, append: bool = False) -> None:
    """Write a table beside the one that a model returns."""
    session.register("stored_rows", table)
    target = f"{identifier(schema)}.{identifier(name)}"
    statement = f"insert into {target}" if append else f"create or replace table {target} as"
    session.execute(f"{statement} from stored_rows")
    session.unregister("stored_rows")


def table_of(rows: Iterable[Sequence[object]], schema: pa.Schema) -> pa.Table:
    """Rows as a table whose columns have their types even if there are no rows."""
    return pa.Table.from_pylist([dict(zip(schema.names, row, strict=True)) for row in rows], schema)
