"""Vega, Vega-Lite and Vega-Embed as one script. vl-convert carries them, so it is offline."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from altair import VEGALITE_VERSION

_ARGUMENTS = ["window.vegaEmbed = vegaEmbed;", VEGALITE_VERSION.rpartition(".")[0]]
_PROGRAM = (
    "import sys, vl_convert;"
    "sys.stdout.buffer.write(vl_convert.javascript_bundle(*sys.argv[1:]).encode())"
)


@cache
def chart_library() -> str:
    import vl_convert

    return vl_convert.javascript_bundle(*_ARGUMENTS)


@contextmanager
def bundling(path: Path) -> Iterator[Callable[[], str]]:
    """Bundling holds Python's lock for two seconds, so another process does it meanwhile."""
    command = [sys.executable, "-P", "-c", _PROGRAM, *_ARGUMENTS]
    with (
        path.open("wb") as file,
        subprocess.Popen(command, stdout=file, stderr=subprocess.DEVNULL) as process,
    ):
        try:
            yield lambda: chart_library() if process.wait() else path.read_text(encoding="utf-8")
        finally:
            process.kill()
