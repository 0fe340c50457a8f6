"""Holds statements back, so that however many threads dbt has, they fit in memory_limit together.

profiles.yml names this module, and dbt-duckdb then runs every statement through it.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

# What a statement is allowed. The first is enough for the models' batches, up to all of FARS.
_LEAST_BYTES, _BYTES_PER_ROW = 0.9e9, 200
# A model that takes less has made no large table.
_LONG_SECONDS = 0.5
_UNITS = {"bytes": 1, "KiB": 2**10, "MiB": 2**20, "GiB": 2**30, "TiB": 2**40, "PiB": 2**50}


def statements_at_once(memory_limit: float, most_rows: int) -> int:
    return max(1, int(memory_limit // max(_LEAST_BYTES, _BYTES_PER_ROW * most_rows)))


class Turns:
    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._allowed, self._running = 1, 0

    def measure(self, connection: DuckDBPyConnection) -> None:
        with closing(connection.cursor()) as cursor:
            [(limit, rows)] = cursor.execute(
                "select current_setting('memory_limit'), coalesce(max(estimated_size), 0)"
                " from duckdb_tables()"
            ).fetchall()
        number, unit = limit.split()
        with self._changed:
            self._allowed = statements_at_once(float(number) * _UNITS[unit], rows)
            self._changed.notify_all()

    @contextmanager
    def taken(self) -> Iterator[None]:
        with self._changed:
            self._changed.wait_for(lambda: self._running < self._allowed)
            self._running += 1
        try:
            yield
        finally:
            with self._changed:
                self._running -= 1
                self._changed.notify_all()


class _Cursor:
    """dbt opens one for each model and test."""

    def __init__(self, cursor: DuckDBPyConnection, turns: Turns) -> None:
        self._cursor, self._turns, self._seconds = cursor, turns, 0.0

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cursor, name)

    def execute(self, *arguments: Any) -> Any:
        with self._turns.taken():
            started = time.monotonic()
            result = self._cursor.execute(*arguments)
            self._seconds += time.monotonic() - started
            if self._seconds > _LONG_SECONDS:
                self._turns.measure(self._cursor)
        return result


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self._turns = Turns()
        self._turns.measure(conn)

    def modify_cursor(self, cursor: DuckDBPyConnection) -> _Cursor:
        return _Cursor(cursor, self._turns)
