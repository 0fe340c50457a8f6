"""Which files in a folder Roadtally wrote, and whether they are still as it left them."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path, PurePosixPath

STATE_FOLDER = ".roadtally"
PUBLISHED = "published.json"
# New results have this listing until the last of them is in place.
COMPLETE = "complete.json"

# Each file's SHA-256. A file that is listed without one is never replaced or removed.
Listing = dict[str, str | None]


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def parse_listing(text: bytes) -> Listing:
    """A damaged listing claims nothing, and none can claim a file outside its folder."""
    try:
        found = json.loads(text)
        listing = found if isinstance(found, dict) else dict.fromkeys(found)
        paths = {name: PurePosixPath(name.replace("\\", "/")) for name in listing}
    except (ValueError, TypeError, AttributeError):
        return {}
    return {
        name: listing[name]
        for name, path in paths.items()
        if not path.is_absolute() and ".." not in path.parts
    }


def read_listing(path: Path) -> Listing:
    with suppress(FileNotFoundError, NotADirectoryError, PermissionError):
        return parse_listing(path.read_bytes())
    return {}


def published_files(out: Path) -> list[str]:
    """The files that the last build put in the folder."""
    return list(read_listing(out / STATE_FOLDER / PUBLISHED))


class Written:
    """What the listings in a state folder say of the files beside it."""

    def __init__(self, state: Path) -> None:
        self._folder = state.parent
        self._listings = [read_listing(state / name) for name in (PUBLISHED, COMPLETE)]
        self.names = {name for listing in self._listings for name in listing}

    def checksums(self, name: str) -> list[str]:
        return [found for listing in self._listings if (found := listing.get(name))]

    def is_unchanged(self, name: str) -> bool:
        path, checksums = self._folder / name, self.checksums(name)
        if not checksums or path.is_symlink() or not path.is_file():
            return False
        return sha256(path) in checksums
