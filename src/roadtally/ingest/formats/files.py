"""Finding tables in folders and zips."""

import os
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

import pyarrow as pa

from roadtally.demo import SYNTHETIC_MARKER
from roadtally.errors import InputError
from roadtally.ingest.formats.formats import READABLE, UNREADABLE, read_file
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.limits import MAX_FILES, MAX_ZIP_DEPTH, check_limit
from roadtally.ingest.formats.table import Table
from roadtally.ingest.formats.unpacking import File, Unpacker, naming_damage
from roadtally.outputs.ownership import PUBLISHED, STATE_FOLDER, Written, parse_listing, sha256

# Hidden files, macOS's shadows, and the locks of open workbooks.
_CLUTTER = re.compile(r"\.[^.]|__MACOSX$|~\$")
_COPY_MARKS = re.compile(r"^copy of |( ?\(\d+\)|[ _-]+copy( \d+)?)+$")
# Release 2 put quotes around the last name in its MIPER's header, and around no other.
_OUR_HEADER = re.compile(rb'(\xef\xbb\xbf)?ST_CASE,VEH_NO,PER_NO,(P\d+,)+"P\d+"\r?\n')
_LONGEST_HEADER = 2**14


@contextmanager
def open_path(given: str | Path, setting: str, is_deep: bool = True) -> Iterator[Inputs]:
    """The tables in a file, a zip or a folder."""
    # Unlike Path's methods, these keep a link's name and never raise.
    path = Path(os.path.abspath(os.path.expanduser(given)))  # noqa: PTH100, PTH111
    if not os.path.exists(path):  # noqa: PTH110
        raise InputError(f'{setting}: there is no file or folder "{path}". Correct the path.')
    with TemporaryDirectory(prefix="roadtally-") as scratch, closing(Unpacker()) as unpacker:
        finder = _Finder(Inputs(_printable(str(path))), Path(scratch), unpacker)
        for file in _walk(path, is_deep) if path.is_dir() else [path]:
            label = _printable(file.relative_to(path.parent).as_posix())
            is_synthetic = any(os.path.exists(home / SYNTHETIC_MARKER) for home in file.parents)  # noqa: PTH110
            finder.add(File(label, file, label, is_synthetic), depth=0)
        yield finder.inputs


def _printable(label: str) -> str:
    return label.encode(errors="replace").decode()


def _walk(root: Path, is_deep: bool) -> Iterator[Path]:
    """Every file but our own results, where an exported MIPER would pass for NHTSA's."""

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: the folder cannot be read ({error.strerror}).")

    seen, results = set(), set()
    for name, folders, files in os.walk(root, onerror=refuse, followlinks=True):
        folder = Path(name)
        if folder.resolve() in seen:
            folders.clear()
            continue
        seen.add(folder.resolve())
        if STATE_FOLDER in folders:
            written = Written(folder / STATE_FOLDER)
            results |= {
                folder / one
                for one in written.names
                # The user may have put NHTSA's own in its place.
                if not one.endswith("/miper.csv") or written.is_unchanged(one)
            }
        folders[:] = sorted(one for one in folders if is_deep and not _CLUTTER.match(one))
        for one in sorted(files):
            is_wanted = is_deep or not one.lower().endswith(".zip")
            if is_wanted and not _CLUTTER.match(one) and folder / one not in results:
                yield folder / one


def _is_own_export(unpacked: Path, on_disk: Path) -> bool:
    """By its header; or results above it list it, with no checksum to show that it was replaced."""
    with unpacked.open("rb") as file:
        if _OUR_HEADER.fullmatch(file.readline(_LONGEST_HEADER)):
            return True
    path = on_disk.resolve()
    for home in path.parents:
        written, name = Written(home / STATE_FOLDER), path.relative_to(home).as_posix()
        if name in written.names and not written.checksums(name):
            return True
    return False


class _Finder:
    def __init__(self, inputs: Inputs, scratch: Path, unpacker: Unpacker) -> None:
        self.inputs = inputs
        self._scratch = scratch
        self._unpacker = unpacker
        self._files_seen = count(1)

    def add(self, file: File, depth: int) -> None:
        check_limit(self.inputs.label, next(self._files_seen), MAX_FILES, "files")
        name = PurePosixPath(file.label).name.lower()
        stem, _, suffix = name.removesuffix(".gz").rpartition(".")
        if suffix == "zip":
            for member in self._members(file, depth + 1):
                self.add(member, depth + 1)
        elif suffix in READABLE | UNREADABLE:
            # Windows hides suffixes, so people save "targets.csv.txt".
            stem = _COPY_MARKS.sub("", stem.removesuffix(".csv").strip())
            load = partial(self._load, file, suffix)
            source = Source(file.label, stem, load, suffix in READABLE, file.is_synthetic)
            self.inputs.sources.append(source)

    def _members(self, file: File, depth: int) -> list[File]:
        check_limit(file.label, depth, MAX_ZIP_DEPTH, "zips inside each other")
        listed, results = [], set()
        with self.inputs.findings.collecting(), naming_damage(file.label):
            path = self._unpacker.unpacked(file, self._scratch)
            listed = [
                (PurePosixPath(member.filename.replace("\\", "/").lstrip("/")), member)
                for member in self._unpacker.archive(path).infolist()
            ]
            for name, member in listed:
                if name.parts[-2:] == (STATE_FOLDER, PUBLISHED):
                    listing = self._unpacker.unpacked(
                        replace(file, member=(path, member)), self._scratch
                    )
                    results |= {
                        name.parents[1] / one for one in parse_listing(listing.read_bytes())
                    }
        made_up = {name.parent for name, _ in listed if name.name == SYNTHETIC_MARKER}
        return [
            replace(
                file,
                label=f"{file.label}/{name}",
                is_synthetic=file.is_synthetic or not made_up.isdisjoint(name.parents),
                member=(path, member),
            )
            for name, member in sorted(listed, key=lambda pair: pair[0])
            if not member.filename.endswith("/")
            and not any(map(_CLUTTER.match, name.parts))
            and name not in results
        ]

    def _load(self, file: File, suffix: str, table: Table) -> pa.Table:
        read_form = table.layout.read_form
        if suffix in UNREADABLE and not read_form:
            raise InputError(f"{file.label}: .{suffix} files cannot be read. Save it as CSV.")
        with naming_damage(file.label), TemporaryDirectory(dir=self._scratch) as folder:
            path = self._unpacker.unpacked(file, Path(folder))
            if not read_form:
                cells = read_file(path, suffix, table)
            elif (cells := read_form(path, table.label)) is None:
                return pa.table({})
            table.is_own_export = table.layout.name == "miper" and _is_own_export(
                path, file.on_disk
            )
            if file.disk_label not in self.inputs.fingerprints:
                self.inputs.fingerprints[file.disk_label] = sha256(file.on_disk)
            self.inputs.is_synthetic |= file.is_synthetic
        return cells
