"""What every Python model needs from dbt and DuckDB."""

import json
import time
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from roadtally import __version__
from roadtally.errors import InputError
from roadtally.parallel import one_blas_thread
from roadtally.project import MODEL_LOGGER
from roadtally.settings import Settings, load_settings

# dbt writes this class into each model as it compiles it, so there is none to import.
Dbt = Any
Session = DuckDBPyConnection

_QUIET_SECONDS = 5


def prepare() -> None:
    one_blas_thread()
    # Arrow keeps what earlier models freed.
    pa.default_memory_pool().release_unused()


def read_settings(dbt: Dbt) -> Settings:
    """This run's settings, which the macro py_script_comment puts on `dbt`.

    All are checked, but the model gets only those that its YAML lists under `meta.settings`. That
    list is how a later run knows whether the model is out of date.
    """
    prepare()
    return all_settings(dbt).only(dbt.declared_settings)


def all_settings(dbt: Dbt) -> Settings:
    """For a check that can only stop the run. No model's rows may depend on these."""
    if dbt.version != __version__:
        raise InputError(
            f"Roadtally's dbt package is version {dbt.version}, but its Python package is "
            f"{__version__}. Run: pip install ./dbt_packages/roadtally"
        )
    return _settings_of(dbt.run_id, dbt.settings_json)


@lru_cache(maxsize=1)
def _settings_of(_run_id: str, settings_json: str) -> Settings:
    """The models of one run share one object."""
    return load_settings(json.loads(settings_json))


def counter(what: str, total: int) -> Callable[[int], None]:
    """Tells dbt's log how far a long step is, every few seconds. The command line shows that."""
    last = time.monotonic()

    def count(done: int) -> None:
        nonlocal last
        if time.monotonic() - last >= _QUIET_SECONDS:
            from dbt.adapters.events.logging import AdapterLogger

            AdapterLogger(MODEL_LOGGER).info(f"{what} {done:,} of {total:,}")
            last = time.monotonic()

    return count
