"""dbt's parse of the project, kept for the next build in the same folder. It holds no result.

It does hold the models' code, and a folder of results may come from anyone. So it is signed with
a key that is this installation's alone, and that changes with any file of the project.
"""

import hashlib
import hmac
from contextlib import suppress
from pathlib import Path

from roadtally.project import PROJECT_DIR

_SOURCES = ["models", "python_models", "macros", "dbt_package", "seeds", "tests"]
_SUFFIXES = {".sql", ".py", ".yml", ".md", ".csv"}
_SIGNATURE_BYTES = 32


def restore_parse(kept: Path, parse: Path) -> None:
    """dbt itself sets it aside if the settings differ."""
    with suppress(OSError):
        signed = kept.read_bytes()
        signature, content = signed[:_SIGNATURE_BYTES], signed[_SIGNATURE_BYTES:]
        if hmac.compare_digest(signature, _signature(content)):
            parse.parent.mkdir(exist_ok=True)
            parse.write_bytes(content)


def keep_parse(parse: Path, kept: Path) -> None:
    with suppress(OSError):
        content = parse.read_bytes()
        parse.write_bytes(_signature(content) + content)
        parse.replace(kept)


def _signature(content: bytes) -> bytes:
    files = sorted(path for folder in _SOURCES for path in (PROJECT_DIR / folder).rglob("*"))
    found = {str(path): path.stat() for path in files if path.suffix in _SUFFIXES}
    states = {name: (one.st_ino, one.st_size, one.st_ctime_ns) for name, one in found.items()}
    return hmac.digest(repr(states).encode(), content, hashlib.sha256)
