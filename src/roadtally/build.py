"""`roadtally build`: check the settings, call dbt, write the files, publish."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from roadtally.dbt_run import Show, run_dbt
from roadtally.errors import BuildError, InputError
from roadtally.exports.nhtsa import export_nhtsa
from roadtally.publish import building_aside
from roadtally.results import DATABASE, LOG, connect, mart_names
from roadtally.settings import Settings, load_settings
from roadtally.sql import identifier


def build_results(given: Mapping[str, Any], out: Path, show: Show, verbose: bool = False) -> None:
    settings = load_settings(given)
    _check_raw_database(settings, out)
    with building_aside(out.absolute()) as (new, scratch):
        try:
            run_dbt(given, settings.threads, new / DATABASE, scratch, show, verbose)
        except BuildError as error:
            raise BuildError(f"{error}\nNo results were replaced. See {out / LOG}.") from None
        finally:
            if (scratch / "dbt.log").exists():
                (scratch / "dbt.log").replace(out / LOG)
        show("Writing the files", 1)
        _write_files(settings, new, scratch)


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


def _write_files(settings: Settings, new: Path, scratch: Path) -> None:
    with connect(
        new, memory_limit=settings.memory_limit, temp_directory=str(scratch)
    ) as connection:
        marts = mart_names(connection)
        (new / "parquet").mkdir()
        for mart in marts:
            path = new / "parquet" / f"{mart}.parquet"
            connection.sql(f"from marts.{identifier(mart)}").write_parquet(str(path))
        if settings.has_alcohol:
            export_nhtsa(connection, new)
