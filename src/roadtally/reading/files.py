"""Finding tables in folders and zips, and unpacking them within limits."""

import gzip
import hashlib
import os
import re
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import IO

import pyarrow as pa

from roadtally.demo import SYNTHETIC_MARKER
from roadtally.errors import InputError
from roadtally.reading.formats import DAMAGE, READABLE, UNREADABLE, read_file
from roadtally.reading.inputs import Inputs, Source
from roadtally.reading.limits import (
    MAX_FILES,
    MAX_ZIP_DEPTH,
    MEGABYTE,
    check_limit,
    most_unpacked,
)
from roadtally.reading.table import Table

# Hidden files, macOS's shadows, and the locks of open workbooks.
_CLUTTER = re.compile(r"\.[^.]|__MACOSX$|~\$")
_COPY_MARKS = re.compile(r"^copy of |( ?\(\d+\)|[ _-]+copy( \d+)?)+$")


@dataclass(frozen=True)
class _File:
    label: str
    on_disk: Path
    """The file itself, or the outermost zip that holds it."""
    disk_label: str
    member: tuple[zipfile.ZipFile, zipfile.ZipInfo] | None = None


@contextmanager
def open_path(given: str | Path, setting: str, is_deep: bool = True) -> Iterator[Inputs]:
    """The tables in a file, a zip or a folder."""
    path = Path(os.path.abspath(os.path.expanduser(given)))  # noqa: PTH100, PTH111
    if not os.path.exists(path):  # noqa: PTH110
        raise InputError(f'{setting}: there is no file or folder "{path}". Correct the path.')
    with TemporaryDirectory(prefix="roadtally-") as scratch, ExitStack() as archives:
        finder = _Finder(Inputs(str(path)), Path(scratch), archives)
        for file in _walk(path, is_deep) if path.is_dir() else [path]:
            label = file.relative_to(path.parent).as_posix()
            finder.add(_File(_printable(label), file, _printable(label)), depth=0)
        yield finder.inputs


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _printable(label: str) -> str:
    return label.encode(errors="replace").decode()


def _walk(root: Path, is_deep: bool) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: the folder cannot be read ({error.strerror}).")

    seen = set()
    for name, folders, files in os.walk(root, onerror=refuse, followlinks=True):
        folder = Path(name)
        is_results = folder != root and "roadtally.duckdb" in files and "parquet" in folders
        if folder.resolve() in seen or is_results:
            folders.clear()
            continue
        seen.add(folder.resolve())
        folders[:] = sorted(one for one in folders if is_deep and not _CLUTTER.match(one))
        wanted = (one for one in sorted(files) if is_deep or not one.lower().endswith(".zip"))
        yield from (folder / one for one in wanted if not _CLUTTER.match(one))


class _Finder:
    def __init__(self, inputs: Inputs, scratch: Path, archives: ExitStack) -> None:
        self.inputs = inputs
        self._scratch = scratch
        self._archives = archives
        self._files_seen = count(1)
        self._scratch_names = count()

    def add(self, file: _File, depth: int) -> None:
        check_limit(self.inputs.label, next(self._files_seen), MAX_FILES, "files")
        name = PurePosixPath(file.label).name.lower()
        stem, _, suffix = name.removesuffix(".gz").rpartition(".")
        if name == SYNTHETIC_MARKER.lower():
            self.inputs.is_synthetic = True
        elif suffix == "zip":
            for member in self._members(file, depth + 1):
                self.add(member, depth + 1)
        elif suffix in READABLE | UNREADABLE:
            # Windows hides suffixes, so people save "targets.csv.txt".
            stem = _COPY_MARKS.sub("", stem.removesuffix(".csv").strip())
            load = partial(self._load, file, suffix)
            self.inputs.sources.append(Source(file.label, stem, load, suffix in READABLE))

    def _members(self, file: _File, depth: int) -> list[_File]:
        check_limit(file.label, depth, MAX_ZIP_DEPTH, "zips inside each other")
        members = []
        with self.inputs.findings.collecting(), _naming_damage(file.label):
            path = self._unpacked(file, self._scratch)
            archive = self._archives.enter_context(zipfile.ZipFile(path))
            for member in sorted(archive.infolist(), key=lambda member: member.filename):
                parts = PurePosixPath(member.filename.replace("\\", "/").lstrip("/")).parts
                if not member.is_dir() and not any(map(_CLUTTER.match, parts)):
                    label = "/".join([file.label, *parts])
                    members.append(_File(label, file.on_disk, file.disk_label, (archive, member)))
        return members

    def _load(self, file: _File, suffix: str, table: Table) -> pa.Table:
        if suffix in UNREADABLE:
            raise InputError(f"{file.label}: .{suffix} files cannot be read. Save it as CSV.")
        with _naming_damage(file.label), TemporaryDirectory(dir=self._scratch) as folder:
            path = self._unpacked(file, Path(folder))
            cells = read_file(path, suffix, table, Path(folder) / "rewritten")
            if file.disk_label not in self.inputs.fingerprints:
                self.inputs.fingerprints[file.disk_label] = sha256(file.on_disk)
        return cells

    def _unpacked(self, file: _File, folder: Path) -> Path:
        """A plain file on disk. Its name is a number, so a member's own name can do no harm."""
        path = file.on_disk
        if not path.is_file():
            raise OSError("it is not a regular file")
        if file.member:
            archive, member = file.member
            most = most_unpacked(member.compress_size)
            check_limit(file.label, member.file_size, most, "bytes unpacked")
            try:
                stream = archive.open(member)
            except RuntimeError:
                raise InputError(
                    f"{file.label}: the zip has a password or a rare compression. Unzip it first."
                ) from None
            path = self._copied(stream, folder, most, file.label)
        with path.open("rb") as start:
            is_gzip = start.read(2) == b"\x1f\x8b"
        if is_gzip:
            packed = file.member[1].compress_size if file.member else path.stat().st_size
            path = self._copied(gzip.open(path), folder, most_unpacked(packed), file.label)  # noqa: SIM115
        return path

    def _copied(
        self, stream: IO[bytes] | gzip.GzipFile, folder: Path, most: int, label: str
    ) -> Path:
        path = folder / str(next(self._scratch_names))
        with stream, path.open("wb") as copy:
            while block := stream.read(MEGABYTE):
                copy.write(block)
                check_limit(label, copy.tell(), most, "bytes unpacked")
        return path


@contextmanager
def _naming_damage(label: str) -> Iterator[None]:
    try:
        yield
    except DAMAGE as error:
        raise InputError(
            f"{label}: the file cannot be read ({error}). It may be damaged or cut short: "
            "download or save it again."
        ) from None
