"""Building aside, and replacing a folder's results only once new ones are complete."""

import errno
import filecmp
import json
import os
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import mkdtemp

from filelock import FileLock, Timeout

from roadtally.cli.stopping import tidying, uninterrupted
from roadtally.errors import InputError, is_disk_full, quoted
from roadtally.outputs.ownership import (
    COMPLETE,
    PUBLISHED,
    STATE_FOLDER,
    Written,
    read_listing,
    sha256,
)
from roadtally.outputs.results import DATABASE
from roadtally.parallel import each

_JOURNAL = f"{DATABASE}.wal"
_FULL_BYTES = 2**16


@dataclass(frozen=True)
class Destination:
    folder: Path
    option: str = "--out"
    state_name: str = STATE_FOLDER
    is_also_ours: Callable[[Path], bool] = lambda _: False
    """For a file that no listing has."""

    @property
    def state(self) -> Path:
        return self.folder / self.state_name

    def check(self, names: Iterable[str]) -> None:
        """Stop if writing these files would lose anything that is not ours, as we left it."""
        written = Written(self.state)
        found = (self._obstacle(name, written) for name in sorted(set(names)))
        if obstacles := list(dict.fromkeys(filter(None, found))):
            raise InputError(
                f"This would overwrite {quoted(obstacles)} in {self.folder}. Roadtally replaces "
                "only files whose checksums show that it wrote them: not yours, not those that "
                "were changed since, and not those of release 1. Move or delete "
                f"{'it' if len(obstacles) == 1 else 'them'}, or change {self.option}."
            )

    def _obstacle(self, name: str, written: Written) -> str | None:
        for parent in Path(name).parents[:-1]:
            if os.path.lexists(self.folder / parent) and not (self.folder / parent).is_dir():
                return parent.as_posix()
        path, journal = self.folder / name, self.folder / _JOURNAL
        # It holds changes that someone made to the database, and DuckDB would replay them.
        if name == DATABASE and journal.exists() and journal.stat().st_size:
            return _JOURNAL
        with _naming_if_open(path):
            if not os.path.lexists(path) or written.is_unchanged(name):
                return None
        if path.is_symlink() or not path.is_file():
            return name
        new = self.state / "new" / name
        is_same = new.is_file() and filecmp.cmp(path, new, shallow=False)
        return None if is_same or self.is_also_ours(path) else name


@contextmanager
def building_aside(to: Destination, planned: Collection[str] = ()) -> Iterator[tuple[Path, Path]]:
    """A folder for new results, which replace the old on success, and a scratch folder.

    The `planned` files are checked at once, and all files before they are published.
    """
    new, scratch = to.state / "new", to.state / "scratch"
    if not to.state.exists():
        to.check(planned)
    with _locked(to), tidying(partial(_clear, to.state)):
        with uninterrupted():
            _finish_move(to)
        _clear(to.state)
        to.check(planned)
        new.mkdir()
        scratch.mkdir()
        try:
            yield new, scratch
        except Exception as error:
            # Not every library says why it could not write.
            if not isinstance(error, InputError) and shutil.disk_usage(new).free < _FULL_BYTES:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)) from error
            raise
        shutil.rmtree(scratch, ignore_errors=True)
        listing = _listing_of(new)
        to.check(listing)
        with uninterrupted():
            write_whole(to.state / COMPLETE, json.dumps(listing))
            try:
                _rename_all(to)
            finally:
                # Unless some file was moved, there is no move for the next build to finish.
                if _waiting(to) == list(listing):
                    (to.state / COMPLETE).unlink(missing_ok=True)


def write_whole(path: Path, text: str) -> None:
    part = path.with_suffix(".part")
    try:
        with part.open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)


@contextmanager
def _locked(to: Destination) -> Iterator[None]:
    try:
        to.state.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        if is_disk_full(error):
            raise
        raise InputError(
            f"Cannot write to {to.folder}: {error.strerror}. Change {to.option}."
        ) from None
    lock = FileLock(to.state / "lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise InputError(
            f"Another build is writing to {to.folder}. Wait for it to end, or change {to.option}."
        ) from None
    try:
        yield
    finally:
        lock.release()


def _clear(state: Path) -> None:
    for name in ["scratch", "old"]:
        shutil.rmtree(state / name, ignore_errors=True)
    if not (state / COMPLETE).exists():
        shutil.rmtree(state / "new", ignore_errors=True)


def _listing_of(new: Path) -> dict[str, str]:
    files = sorted(path for path in new.rglob("*") if path.is_file())
    names = (path.relative_to(new).as_posix() for path in files)
    return dict(zip(names, each(_saved, files, threads=2), strict=True))


def _saved(path: Path) -> str:
    """Its checksum, once it is on the disk."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())
    return sha256(path)


def _finish_move(to: Destination) -> None:
    """For results that were complete when their build was killed."""
    if (to.state / COMPLETE).exists():
        to.check(_waiting(to))
        _rename_all(to)


def _waiting(to: Destination) -> list[str]:
    return [
        name for name in read_listing(to.state / COMPLETE) if (to.state / "new" / name).exists()
    ]


def _rename_all(to: Destination) -> None:
    """All or none: if one file cannot be replaced or removed, the others are put back.

    A rename leaves the old file to those who have it open, and never shows half of the new.
    """
    out, written, waiting = to.folder, Written(to.state), _waiting(to)
    (to.state / "old").mkdir(exist_ok=True)
    # Windows may not have let an earlier one be cleared.
    old = Path(mkdtemp(dir=to.state / "old"))
    stale = sorted(written.names - read_listing(to.state / COMPLETE).keys())
    with ExitStack() as undo:
        # Folders and copies take room on a disk, and renames do not.
        for name in waiting:
            undo.callback(_remove_empty_folders, out, name)
            (out / name).parent.mkdir(parents=True, exist_ok=True)
            if (out / name).exists():
                _keep(out / name, old / name)
        if DATABASE in waiting:
            with _naming_if_open(out / DATABASE):
                (out / _JOURNAL).unlink(missing_ok=True)
        for name in waiting:
            new = to.state / "new" / name
            with _naming_if_open(out / name):
                new.replace(out / name)
            if (old / name).exists():
                undo.callback((old / name).replace, out / name)
            undo.callback((out / name).replace, new)
        for number, name in enumerate(stale):
            with _naming_if_open(out / name):
                # Only what an earlier build wrote is removed, and only if nobody has changed it.
                if written.is_unchanged(name):
                    undo.callback((out / name).replace(old / f"{number}.stale").replace, out / name)
        (to.state / COMPLETE).replace(to.state / PUBLISHED)
        undo.pop_all()
    for name in stale:
        _remove_empty_folders(out, name)


def _keep(path: Path, twin: Path) -> None:
    twin.parent.mkdir(parents=True, exist_ok=True)
    with _naming_if_open(path):
        try:
            twin.hardlink_to(path)
        except OSError:
            shutil.copy2(path, twin)


def _remove_empty_folders(out: Path, name: str) -> None:
    for folder in Path(name).parents[:-1]:
        with suppress(OSError):
            (out / folder).rmdir()


@contextmanager
def _naming_if_open(path: Path) -> Iterator[None]:
    """Windows refuses to rename a file that a program has open, and sometimes to read it."""
    try:
        yield
    except OSError as error:
        if not isinstance(error, PermissionError) and error.errno != errno.EBUSY:
            raise
        raise InputError(
            f"{path} is open in another program, or protected, so no results were replaced. "
            "Close the file, and run the command again."
        ) from None
