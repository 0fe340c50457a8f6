"""`roadtally build`: check the settings, call dbt, write the files, publish."""

import tempfile
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
from pyarrow import parquet

from roadtally.cli.build_log import is_our_log, keep_log
from roadtally.cli.dbt_run import PARSE, Show, run_dbt
from roadtally.cli.kept_parse import keep_parse, restore_parse
from roadtally.cli.planned_files import planned_files
from roadtally.cli.publish import Destination, building_aside
from roadtally.cli.stopping import tidying
from roadtally.errors import BuildError, InputError
from roadtally.ingest.synthetic import check_one_origin
from roadtally.outputs.exports.nhtsa import export_nhtsa
from roadtally.outputs.exports.public import export_public, read_secret
from roadtally.outputs.exports.replicates import export_replicates
from roadtally.outputs.exports.workbook import write_workbook
from roadtally.outputs.ownership import published_files
from roadtally.outputs.report.library import bundling
from roadtally.outputs.report.page import write_report
from roadtally.outputs.results import (
    DATABASE,
    LOG,
    REPORT,
    WORKBOOK,
    Connection,
    connect,
    mart_names,
    run_facts,
)
from roadtally.settings import Settings, load_settings
from roadtally.sql import identifier

# More would wait for Python's lock, or for memory.
_WRITERS_AT_ONCE = 3


def build_results(
    given: Mapping[str, Any], out: Path, show: Show, verbose: bool = False
) -> list[str]:
    """Build and publish. Returns the files of the results that were there before."""
    settings = load_settings(given)
    if settings.schema_prefix:
        raise InputError(
            "schema_prefix is for plain dbt in a shared database. roadtally build makes a database"
            " of its own: use another --out."
        )
    if settings.inputs:
        raise InputError(
            "inputs names the models of a dbt project, so it needs dbt build. To read tables from"
            " a DuckDB file, set raw_database and raw_schema."
        )
    _check_raw_database(settings, out)
    secret = read_secret(settings.public_secret_path) if settings.public_secret_path else None
    with duckdb.connect() as session:
        if check_one_origin(session, settings):
            _check_no_real_results(out)
    to = Destination(out.absolute(), is_also_ours=is_our_log)
    with (
        building_aside(to, planned_files(settings, out)) as (new, scratch),
        _temporary(scratch),
        bundling(scratch / "charts.js") as library,
    ):
        kept_parse, parse = to.state / "parse", scratch / PARSE
        restore_parse(kept_parse, parse)
        earlier = [name for name in published_files(out) if (out / name).exists()]
        try:
            with tidying(partial(keep_log, scratch / "dbt.log", to)):
                run_dbt(given, new / DATABASE, scratch, show, verbose)
        except BuildError as error:
            raise BuildError(f"{error}\nNo results were replaced. See {out / LOG}.") from None
        # Names do not always tell which files a build will read.
        if _is_synthetic(new):
            _check_no_real_results(out)
        show("Writing the files", 1)
        _write_files(settings, secret, new, scratch, library())
        keep_parse(parse, kept_parse)
    return earlier


@contextmanager
def _temporary(folder: Path) -> Iterator[None]:
    """Keep temporary files in the folder: then one disk needs room, and a kill strands none."""
    usual, tempfile.tempdir = tempfile.tempdir, str(folder)
    try:
        yield
    finally:
        tempfile.tempdir = usual


def _check_no_real_results(out: Path) -> None:
    is_synthetic = _is_synthetic(out)
    is_unknown = is_synthetic is None and any((out / one).exists() for one in published_files(out))
    if is_synthetic is False or is_unknown:
        raise InputError(
            f"This build has no real input, so its results would be synthetic, but {out} holds "
            f"{'results that may be real' if is_unknown else 'real results'}. Give your inputs "
            "with --fars, --survey or --config, or build into another folder with --out."
        )


def _is_synthetic(out: Path) -> bool | None:
    """None if the folder has no run_info that can be read."""
    with suppress(InputError), connect(out) as connection:
        return run_facts(connection).get("is_synthetic") == "true"
    with suppress(OSError, pa.ArrowException):
        facts = parquet.read_table(out / "parquet/run_info.parquet").to_pylist()
        return {"name": "is_synthetic", "value": "true"} in facts
    return None


def _check_raw_database(settings: Settings, out: Path) -> None:
    if settings.raw_schema and not settings.raw_database:
        raise InputError(
            "roadtally build starts from an empty database, so raw_schema needs raw_database:"
            " the DuckDB file that holds the schema."
        )
    if (
        settings.raw_database
        and Path(settings.raw_database).resolve() == (out / DATABASE).resolve()
    ):
        raise InputError(
            f"The build would replace raw_database, {settings.raw_database}. Change --out."
        )


def _write_files(
    settings: Settings, secret: bytes | None, new: Path, scratch: Path, library: str
) -> None:
    writers: list[Callable[[Connection], None]] = [
        partial(write_report, path=new / REPORT, library=library),
        partial(write_workbook, path=new / WORKBOOK),
    ]
    if settings.has_alcohol:
        writers.append(partial(export_nhtsa, out_dir=new))
    if settings.replicates or settings.replicate_scale:
        writers.append(partial(export_replicates, settings=settings, out=new))
    if secret:
        writers.append(partial(export_public, settings=settings, secret=secret, out=new))
    options = {"memory_limit": settings.memory_limit, "temp_directory": str(scratch / "spill")}
    with (
        connect(new, **options) as shared,
        ThreadPoolExecutor(settings.threads or _WRITERS_AT_ONCE) as pool,
    ):
        (new / "parquet").mkdir()
        writers += [partial(_write_parquet, mart, new / "parquet") for mart in mart_names(shared)]
        for written in [pool.submit(write, shared.cursor()) for write in writers]:
            written.result()


def _write_parquet(mart: str, folder: Path, connection: Connection) -> None:
    connection.sql(f"from marts.{identifier(mart)}").write_parquet(str(folder / f"{mart}.parquet"))
