"""The tables of a DuckDB schema, or a user's dbt models, as one more input format."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from roadtally.errors import InputError, quoted
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.table import Table
from roadtally.sql import identifier

# The rows of the macro named_inputs: each table's name, the user's name for it, and its relation.
Named = Sequence[tuple[str, str, str]]

# A connection runs one query at a time.
_reading = threading.Lock()
_READ_AS_NHTSAS = "starts_with(note, 'A miper that Roadtally exported is read as')"


@contextmanager
def open_schema(session: DuckDBPyConnection, schema: str, database: str | None) -> Iterator[Inputs]:
    """The schema's tables and views, in the session's database unless another is named."""
    with ExitStack() as stack:
        if database and not _is_open_in(session, Path(database).expanduser()):
            session = stack.enter_context(_read_only(Path(database).expanduser()))
        listed = session.execute(
            "select table_schema, table_name from information_schema.tables "
            "where table_catalog = current_database() order by all"
        ).fetchall()
        inputs = Inputs(f'The schema "{schema}"')
        names = [name for home, name in listed if home.lower() == schema.lower()]
        if not names:
            raise InputError(
                f'raw_schema: {database or "the database"} has no table in a schema "{schema}". '
                f"Schemas with tables: {quoted(dict(listed)) or 'none'}. "
                "Correct raw_schema, or name the file that holds it in raw_database."
            )
        for name in names:
            _add(inputs, session, schema, name)
        yield inputs


@contextmanager
def open_named(session: DuckDBPyConnection, named: Named) -> Iterator[Inputs]:
    """The models and sources of the setting `inputs`."""
    inputs = Inputs("The setting inputs")
    for name, label, relation in sorted(named):
        load = partial(_load, inputs, session, "", relation)
        inputs.sources.append(Source(label, name.lower(), load))
    yield inputs


def _add(inputs: Inputs, session: DuckDBPyConnection, schema: str, name: str) -> None:
    relation = f"{identifier(schema)}.{identifier(name)}"
    try:
        # Our own raw schema holds every table, used or not.
        if not session.execute(f"select 1 from {relation} limit 1").fetchall():
            return
        if name in {"ingest_fars", "ingest_survey"}:
            facts = session.execute(f"from {relation}").fetchall()
            inputs.is_synthetic |= ("is_synthetic", "true") in facts
    except duckdb.Error:
        pass  # A broken view is reported if it is read; it may not be ours.
    load = partial(_load, inputs, session, schema, relation)
    inputs.sources.append(Source(f"{schema}.{name}", name.lower(), load))


def _load(
    inputs: Inputs, session: DuckDBPyConnection, schema: str, relation: str, table: Table
) -> pa.Table:
    try:
        with _reading:
            header = session.sql(f"from {relation}").columns
            chosen = table.choose(header)
            columns = ", ".join(identifier(header[position]) for position in chosen)
            cells = session.sql(f"select {columns} from {relation}").to_arrow_table()
            if table.layout.name == "miper" and any(
                source.stem == "fars_notes" for source in inputs.sources
            ):
                # Release 2 stored our export as NHTSA's, with this note.
                notes = session.sql(f"from {identifier(schema)}.fars_notes")
                table.is_own_export = bool(notes.filter(_READ_AS_NHTSAS).fetchall())
    except duckdb.Error as error:
        raise InputError(f"{table.label}: the table cannot be read. {error}") from None
    inputs.fingerprints[table.label] = f"a table of {cells.num_rows} rows"
    return cells.rename_columns(list(chosen.values()))


def _is_open_in(session: DuckDBPyConnection, database: Path) -> bool:
    [(path,)] = session.execute(
        "select path from duckdb_databases() where database_name = current_database()"
    ).fetchall()
    return bool(path) and Path(path).resolve() == database.resolve()


def _read_only(database: Path) -> DuckDBPyConnection:
    if not database.is_file():
        raise InputError(f'raw_database: there is no file "{database}". Correct the path.')
    try:
        return duckdb.connect(
            database.resolve(), read_only=True, config={"autoinstall_known_extensions": False}
        )
    except duckdb.Error as error:
        raise InputError(
            f'raw_database: "{database}" cannot be opened. It must be a DuckDB file that no '
            f"other program is writing. {error}"
        ) from None
