"""`roadtally sql`: queries that can read any file, and write none."""

import io
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from roadtally.cli.figure_warnings import figure_warnings
from roadtally.cli.record_warnings import record_warnings
from roadtally.cli.stopping import tidying
from roadtally.cli.terminal import print_table
from roadtally.errors import InputError, is_disk_full, is_out_of_memory
from roadtally.outputs.results import Connection, connect

# A read-only connection protects the database alone. These keywords write elsewhere.
_WRITING_WORDS = re.compile(r"copy|export|import|attach|install|extensions|secret", re.IGNORECASE)
_TEMPORARY_SECRET = re.compile(
    r"\bcreate\s+(or\s+replace\s+)?(temp\w*\s+)?secret\b(?!.*local_file)", re.IGNORECASE | re.DOTALL
)
# They run statements that are not in the query's text.
_RUNNING_PRAGMAS = re.compile(r"import_database|copy_database|execute_serialized", re.IGNORECASE)
# Settings that name a place to write, or could unlock one.
_LOCKED_SETTINGS = (
    r"^(?!(file_)?search_path$|explain_output$).*"
    r"(path|output|director|logging|storage|extension|secret|allow|^lock|debug|dialect)"
)
_ONLY_READS = "roadtally sql only reads. To save rows, use --csv > FILE."


def print_query(out: Path, query: str, as_csv: bool) -> None:
    with _spill_folder() as spill, connect(out, temp_directory=spill) as connection:
        try:
            _refuse_writes(connection, query)
            _lock_settings(connection)
            result = connection.sql(query)
            if result is None:
                raise InputError("That statement gives no rows. Write a query.")
            if as_csv:
                print_csv(result)
            else:
                print_table(result)
            for warning in [
                *record_warnings(connection, query),
                *figure_warnings(connection, query, result.columns),
            ]:
                print(f"Warning: {warning}", file=sys.stderr)
        # Arrow hands on an error in a later batch of rows as an OSError.
        except (duckdb.Error, OSError) as error:
            if isinstance(error, BrokenPipeError) or is_disk_full(error) or is_out_of_memory(error):
                raise
            is_locked = "the configuration has been locked" in str(error)
            raise InputError(f"{error}. {_ONLY_READS}" if is_locked else str(error)) from None


@contextmanager
def _spill_folder() -> Iterator[str]:
    """For a query too large for memory, which would otherwise spill beside the database."""
    try:
        folder = TemporaryDirectory(prefix="roadtally-")
    except OSError:
        folder = None
    with tidying(folder.cleanup) if folder else nullcontext():
        yield folder.name if folder else ""


def _refuse_writes(connection: Connection, query: str) -> None:
    """A keyword can stand at any depth, as in `explain analyze copy` or `with a as (copy ...)`.

    So DuckDB's parser is asked: a name or a string still parses when misspelt, and a keyword not.
    """
    for statement in connection.extract_statements(query):
        text = _TEMPORARY_SECRET.sub(lambda _: "create temporary \0", statement.query)
        misspelt = _WRITING_WORDS.sub(r"\g<0>_", text).replace("\0", "secret")
        try:
            connection.extract_statements(misspelt)
        except duckdb.ParserException:
            raise InputError(_ONLY_READS) from None
        if _RUNNING_PRAGMAS.search(text) and re.search(r"\bpragma\b", text, re.IGNORECASE):
            raise InputError(_ONLY_READS)


def _lock_settings(connection: Connection) -> None:
    """This also holds for functions such as enable_logging, however they are called."""
    names = [name for (name,) in connection.sql("select name from duckdb_settings()").fetchall()]
    free = [name for name in names if not re.match(_LOCKED_SETTINGS, name)]
    connection.execute("set allowed_configs = ?", [free])
    connection.execute("set lock_configuration = true")


def print_csv(result: duckdb.DuckDBPyRelation) -> None:
    from roadtally.outputs.exports.csv_files import write_rows

    if sys.stdout.isatty():
        rows = io.BytesIO()
        write_rows(result, rows)
        sys.stdout.write(rows.getvalue().decode())
    else:
        write_rows(result, sys.stdout.buffer)
