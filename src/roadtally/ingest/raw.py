"""What the ingests share: opening the input that the settings name, and writing the raw schema."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa

from roadtally import FORMAT_VERSION, __version__
from roadtally.dbt_models import Session
from roadtally.demo import write_demo
from roadtally.errors import InputError
from roadtally.ingest.formats.files import open_path
from roadtally.ingest.formats.inputs import Inputs
from roadtally.ingest.formats.warehouse import Named, open_named, open_schema
from roadtally.settings import Settings
from roadtally.sql import identifier

# Two ingests read each demo product, so it is written once and kept until the process ends.
_demo_folders: dict[str, TemporaryDirectory[str]] = {}
_demo_lock = threading.Lock()


def demo_path(product: str) -> Path:
    with _demo_lock:
        if product not in _demo_folders:
            folder = TemporaryDirectory(prefix="roadtally-demo-")
            write_demo(Path(folder.name), product)
            _demo_folders[product] = folder
    return Path(_demo_folders[product].name) / product


def open_product(
    session: Session, settings: Settings, product: str, named: Named
) -> AbstractContextManager[Inputs]:
    """The input of `fars` or `survey`: its path, the named tables, raw_schema, or the demo."""
    setting = f"{product}_path"
    path = getattr(settings, setting)
    if not path and named:
        return open_named(session, named)
    if not path and settings.raw_schema:
        return open_schema(session, settings.raw_schema, settings.raw_database)
    return open_path(path or demo_path(product), setting)


@contextmanager
def all_or_nothing(session: Session) -> Iterator[None]:
    """Bad input leaves the raw tables as they were."""
    session.begin()
    try:
        yield
    except BaseException:
        session.rollback()
        raise
    session.commit()


def with_columns(table: pa.Table | None, columns: Mapping[str, pa.DataType]) -> pa.Table:
    """The listed columns first, null where the table lacks them, and then its others."""
    given = {} if table is None else dict(zip(table.column_names, table.columns, strict=True))
    listed = {
        name: given.pop(name).cast(kind) if name in given else pa.nulls(len(table or ()), kind)
        for name, kind in columns.items()
    }
    return pa.table(listed | given)


def write(
    session: Session,
    schema: str,
    name: str,
    table: pa.Table,
    order_by: Sequence[str] = (),
    add: bool = False,
) -> None:
    """Replace a table with these rows, or add them to its end."""
    target = f"{identifier(schema)}.{identifier(name)}"
    # A registered table would stay in memory until the transaction ends.
    rows = session.from_arrow(table)
    if order_by:
        rows = rows.order(", ".join(map(identifier, order_by)))
    if add:
        rows.insert_into(target)
    else:
        session.execute(f"create schema if not exists {identifier(schema)}")
        session.execute(f"drop table if exists {target}")
        rows.create(target)


def finish(session: Session, schema: str, source: str, inputs: Inputs, **facts: str) -> pa.Table:
    """Write the source's notes, and give its facts for run_info."""
    if inputs.is_synthetic:
        _check_no_real_results(session, inputs.label)
    write(session, schema, f"{source}_notes", inputs.findings.notes())
    facts |= {f"input:{name}": value for name, value in inputs.fingerprints.items()}
    facts |= {"version": __version__, "format_version": str(FORMAT_VERSION)}
    facts["is_synthetic"] = str(inputs.is_synthetic).lower()
    # Arrow keeps freed memory, which the later models need.
    pa.default_memory_pool().release_unused()
    names = sorted(facts)
    return pa.table({"name": names, "value": [facts[name] for name in names]})


def _check_no_real_results(session: Session, label: str) -> None:
    """Plain dbt builds in place, and only the files tell whether they are synthetic."""
    ingests = session.execute(
        "select schema_name, table_name from duckdb_tables()"
        " where database_name = current_database()"
        " and table_name in ('ingest_fars', 'ingest_survey', 'ingest_mailout')"
    ).fetchall()
    for schema, name in ingests:
        if ("is_synthetic", "false") in session.sql(f"from {identifier(schema)}.{name}").fetchall():
            raise InputError(
                f"{label} is synthetic, but the database holds real results ({schema}.{name}). "
                "Give real inputs, or build in another database."
            )
