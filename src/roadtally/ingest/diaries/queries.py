"""Runs the SQL files of this folder."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pyarrow as pa

from roadtally.dbt_models import Session
from roadtally.ingest.formats.table import Column, Table


def query(session: Session, name: str, rows: pa.Table) -> pa.Table:
    """The file reads `given`."""
    sql = Path(__file__).with_name(f"{name}.sql").read_text(encoding="utf-8")
    session.register("given", rows)
    found = session.sql(sql).to_arrow_table()
    session.unregister("given")
    return found


def with_ids(trips: Table, columns: Mapping[str, Column]) -> pa.Table:
    ids = ["household_id", "person_id", "day_id", "trip_id", "leg_id"]
    places = {"place": pa.array(np.arange(len(trips)))}
    return pa.table(places | {name: trips.text(name) for name in ids} | dict(columns))
