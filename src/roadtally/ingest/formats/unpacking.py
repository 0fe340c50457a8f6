"""Taking files out of zips and gzip, within limits."""

import gzip
import threading
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import IO

from roadtally.errors import InputError, is_disk_full, is_out_of_memory
from roadtally.ingest.formats.formats import DAMAGE
from roadtally.ingest.formats.limits import (
    MEGABYTE,
    check_limit,
    most_unpacked,
    most_unpacked_in_all,
)

# Python unpacks the other kinds without a bound on memory, or not at all.
_COMPRESSIONS = {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}
_ENCRYPTED = 0x1


@dataclass(frozen=True)
class File:
    label: str
    on_disk: Path
    """The file itself, or the outermost zip that holds it."""
    disk_label: str
    is_synthetic: bool
    member: tuple[Path, zipfile.ZipInfo] | None = None


class Unpacker:
    """Several threads may unpack at once."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._names = count()
        self._bytes_from: Counter[Path] = Counter()
        self._open: dict[Path, zipfile.ZipFile] = {}

    def archive(self, path: Path) -> zipfile.ZipFile:
        """Only the last one stays open, since a folder can hold more zips than a process may."""
        if path not in self._open:
            self.close()
            self._open[path] = zipfile.ZipFile(path)
        return self._open[path]

    def close(self) -> None:
        if self._open:
            self._open.popitem()[1].close()

    def unpacked(self, file: File, folder: Path) -> Path:
        """A plain file on disk. Its name is a number, so a member's own name can do no harm."""
        path = file.on_disk
        if not path.is_file():
            raise OSError("it is not a regular file")
        most = most_unpacked(file.member[1].compress_size if file.member else path.stat().st_size)
        if file.member:
            archive, member = file.member
            check_limit(file.label, member.file_size, most, "bytes unpacked")
            if member.flag_bits & _ENCRYPTED or member.compress_type not in _COMPRESSIONS:
                raise InputError(
                    f"{file.label}: the zip has a password or a rare compression. Unzip it first."
                )
            # An open member keeps its zip's file open.
            with self._lock:
                stream = self.archive(archive).open(member)
            path = self._copied(stream, folder, most, file)
        with path.open("rb") as start:
            is_gzip = start.read(2) == b"\x1f\x8b"
        return self._copied(gzip.GzipFile(path), folder, most, file) if is_gzip else path

    def _copied(
        self, stream: IO[bytes] | gzip.GzipFile, folder: Path, most: int, file: File
    ) -> Path:
        path = folder / str(next(self._names))
        in_all = most_unpacked_in_all(file.on_disk.stat().st_size)
        with stream, path.open("wb") as copy:
            while block := stream.read(MEGABYTE):
                with self._lock:
                    self._bytes_from[file.on_disk] += len(block)
                    so_far = self._bytes_from[file.on_disk]
                check_limit(file.label, copy.tell() + len(block), most, "bytes unpacked")
                check_limit(file.disk_label, so_far, in_all, "bytes unpacked in all")
                copy.write(block)
        return path


@contextmanager
def naming_damage(label: str) -> Iterator[None]:
    try:
        yield
    except DAMAGE as error:
        if is_disk_full(error) or is_out_of_memory(error):
            raise
        raise InputError(
            f"{label}: the file cannot be read ({error}). It may be damaged or cut short: "
            "download or save it again."
        ) from None
