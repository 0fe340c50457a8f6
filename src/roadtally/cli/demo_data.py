"""`roadtally demo-data`: synthetic inputs, written aside and then moved into place."""

from pathlib import Path

from roadtally.cli.publish import Destination, building_aside
from roadtally.demo import SYNTHETIC_MARKER, write_demo
from roadtally.errors import InputError

_PRODUCTS = ["fars", "survey"]
# Not that of results, whose files a build passes over.
_STATE_FOLDER = ".roadtally-demo"


def write_demo_data(to: Path, scale: float) -> list[Path]:
    folders = [to / product for product in _PRODUCTS]
    for folder in folders:
        if any(folder.glob("[!.]*")) and not (folder / SYNTHETIC_MARKER).exists():
            raise InputError(
                f"{folder} holds files that are not synthetic. They could be overwritten, or "
                "taken for synthetic. Change --to."
            )
    with building_aside(Destination(to, "--to", _STATE_FOLDER)) as (new, _):
        for product in _PRODUCTS:
            write_demo(new, product, scale)
    return folders
