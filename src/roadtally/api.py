"""Roadtally from Python: `build` and `connect`."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryFile
from typing import TYPE_CHECKING, Any

from roadtally.errors import BuildError, InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

PathName = str | os.PathLike[str]
_BAD_INPUT = 2


def build(config: PathName | None = None, out: PathName = "output", **settings: Any) -> Path:
    """Run `roadtally build`, print what it prints, and return the folder of results.

    Each other keyword is a setting, such as `fars_path="data/fars"` or `state="OH"`, and overrides
    the file `config`. With no input, the data is synthetic.

    Raises InputError for a bad input or setting, and BuildError for any other failure. Earlier
    results in `out` are then as they were.
    """
    from roadtally.cli.config import PATHS

    # A path of None is one that was not given.
    given = {name: one for name, one in settings.items() if one is not None or name not in PATHS}
    options = [f"--out={os.fspath(out)}", *([f"--config={os.fspath(config)}"] if config else [])]
    options += [f"--set={name}={_as_text(name, value)}" for name, value in given.items()]
    # A notebook asks programs for color, but could not show a moving progress bar.
    environment = os.environ | {"PYTHONIOENCODING": "utf-8", "FORCE_COLOR": "", "TERM": "dumb"}
    # dbt takes over its process's logging, signals and environment, and keeps its memory.
    with (
        TemporaryFile("w+", encoding="utf-8") as errors,
        subprocess.Popen(
            [sys.executable, "-P", "-m", "roadtally", "build", *options],
            stdout=subprocess.PIPE,
            stderr=errors,
            env=environment,
            encoding="utf-8",
        ) as process,
    ):
        try:
            for line in process.stdout or []:
                print(line, end="", flush=True)
        except BaseException:
            process.terminate()
            process.wait()
            raise
        status = process.wait()
        errors.seek(0)
        message = errors.read().strip()
    if status:
        reason = message.removeprefix("Error: ") or f"The build was ended, with status {status}."
        raise (InputError if status == _BAD_INPUT else BuildError)(reason)
    if message:
        print(message, file=sys.stderr)
    return Path(out)


def connect(out: PathName = "output") -> "DuckDBPyConnection":
    """A read-only connection to the marts and SQL functions in a folder of results.

    It keeps reading the build that it opened, so connect again after another build.
    Raises InputError if the folder has no results.
    """
    from roadtally.outputs import results

    return results.connect(Path(out))


def _as_text(name: str, value: object) -> str:
    """The value as --set takes it: a path as it is, and anything else as JSON."""
    from roadtally.cli.config import PATHS

    if name not in PATHS:
        return json.dumps(_plain(value), ensure_ascii=False, default=str)
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"The setting {name} is a {type(value).__name__}. Give one path.")
    return str(os.fspath(value))


def _plain(value: Any) -> object:
    """Without what JSON lacks: numpy's numbers and arrays, ranges and sets."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return {_plain(key): _plain(one) for key, one in value.items()}
    return list(map(_plain, value)) if isinstance(value, list | tuple | range | set) else value
