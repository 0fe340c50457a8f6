"""Building aside, and replacing a folder's results only once new ones are complete."""

import json
import os
import shutil
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from roadtally.errors import InputError
from roadtally.outputs.results import DATABASE, STATE_FOLDER, published_files


@contextmanager
def building_aside(out: Path) -> Iterator[tuple[Path, Path]]:
    """A folder for new results, which replace those in `out` on success, and a scratch folder."""
    state = out / STATE_FOLDER
    try:
        state.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write to {out}: {error.strerror}. Change --out.") from None
    lock = FileLock(state / "lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise InputError(
            f"Another build is writing to {out}. Wait for it to end, or change --out."
        ) from None
    new, scratch = state / "new", state / "scratch"
    try:
        _move_in(out)
        for folder in (new, scratch):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
        yield new, scratch
        with _uninterrupted():
            _mark_complete(new)
            _move_in(out)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
        if not (state / "complete.json").exists():
            shutil.rmtree(new, ignore_errors=True)
        lock.release()


def _mark_complete(new: Path) -> None:
    files = sorted(path for path in new.rglob("*") if path.is_file())
    listing = new.parent / "complete.part"
    listing.write_text(json.dumps([path.relative_to(new).as_posix() for path in files]))
    for path in [*files, listing]:
        with path.open("rb+") as file:
            os.fsync(file.fileno())
    listing.replace(listing.with_suffix(".json"))


def _move_in(out: Path) -> None:
    """Move complete results into place. It can be repeated, so it also finishes a move cut short.

    A rename leaves the old file to those who have it open, and never shows half of the new one.
    """
    state = out / STATE_FOLDER
    complete, published = state / "complete.json", state / "published.json"
    if not complete.exists():
        return
    names = json.loads(complete.read_text())
    for name in names:
        if (state / "new" / name).exists():
            (out / name).parent.mkdir(parents=True, exist_ok=True)
            if name == DATABASE:
                # DuckDB would replay the old database's journal into the new one.
                (out / f"{DATABASE}.wal").unlink(missing_ok=True)
            (state / "new" / name).replace(out / name)
    # Only what an earlier build wrote is removed: the user's own files stay.
    for name in set(published_files(out)) - set(names):
        (out / name).unlink(missing_ok=True)
        for folder in Path(name).parents[:-1]:
            with suppress(OSError):
                (out / folder).rmdir()
    complete.replace(published)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C and termination until the block ends."""
    held: list[int] = []
    usual = {
        number: signal.signal(number, lambda caught, _: held.append(caught))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
    for caught in held:
        signal.raise_signal(caught)
