"""build.log. A failed build writes it too, so its checksums are kept apart from the results'."""

import json
from contextlib import suppress
from pathlib import Path

from roadtally.cli.publish import Destination, write_whole
from roadtally.errors import InputError
from roadtally.outputs.ownership import STATE_FOLDER, read_listing, sha256
from roadtally.outputs.results import LOG

_CHECKSUMS = "log.json"


def is_our_log(path: Path) -> bool:
    checksums = read_listing(path.parent / STATE_FOLDER / _CHECKSUMS)
    return path.name == LOG and sha256(path) in checksums.values()


def keep_log(log: Path, to: Destination) -> None:
    """Move dbt's log into place, if that can be done. A build's own outcome matters more."""
    with suppress(OSError, InputError):
        to.check([LOG])
        logs = {"new": log, "old": to.folder / LOG}
        checksums = {age: sha256(path) for age, path in logs.items() if path.exists()}
        if "new" in checksums:
            write_whole(to.state / _CHECKSUMS, json.dumps(checksums))
            log.replace(to.folder / LOG)
