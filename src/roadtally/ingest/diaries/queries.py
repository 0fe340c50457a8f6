"""Runs the SQL files of this folder."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pyarrow as pa

from roadtally.dbt_models import Session
from roadtally.ingest.formats.table import Column, Table

_ROWS_AT_ONCE = 200_000


def query(session: Session, name: str, given: pa.Table) -> pa.Table:
    """The file reads `given`. If that were registered, it would stay until the transaction ends."""
    sql = Path(__file__).with_name(f"{name}.sql").read_text(encoding="utf-8")
    return session.sql(sql).to_arrow_table()


def by_households(session: Session, name: str, rows: pa.Table, order_by: str) -> pa.Table:
    """The same for some households at a time, as a large survey's windows would take gigabytes."""
    parts = 1 + len(rows) // _ROWS_AT_ONCE
    households = rows["household_id"].combine_chunks().dictionary_encode().indices.to_numpy()
    found = (query(session, name, rows.filter(households % parts == one)) for one in range(parts))
    return pa.concat_tables(found).sort_by(order_by)


def with_ids(trips: Table, columns: Mapping[str, Column]) -> pa.Table:
    ids = ["household_id", "person_id", "day_id", "trip_id", "leg_id"]
    places = {"place": pa.array(np.arange(len(trips)))}
    return pa.table(places | {name: trips.text(name) for name in ids} | dict(columns))
