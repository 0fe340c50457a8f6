"""What a command says, and with which exit status, when it fails."""

import logging
import os
import re
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import typer

from roadtally.cli.stopping import stopping_calmly
from roadtally.errors import BuildError, InputError, is_disk_full, is_out_of_memory

_BAD_USAGE = InputError, FileExistsError, NotADirectoryError, PermissionError
_PAST_MEMORY_LIMIT = re.compile(r"[\d.]+ \w+/[\d.]+ \w+ used")


@contextmanager
def plain_errors(disk: str, less_memory: str = "Close other programs") -> Iterator[None]:
    """`disk` says where the command writes, and `less_memory` how it can do with less."""
    # On a full disk, each lost line of a log would print a traceback, as would each file that
    # fails again when Python closes it.
    logging.raiseExceptions = False
    usual_hook, sys.unraisablehook = sys.unraisablehook, lambda _: None
    try:
        with stopping_calmly():
            yield
            sys.stdout.flush()
        sys.unraisablehook = usual_hook
    except BrokenPipeError:
        # Typer ends quietly when a reader such as `head` has had enough.
        raise
    except Exception as error:
        if shortage := _shortage(error, disk, less_memory):
            _drop_unwritable_output()
            print(f"Error: {shortage}", file=sys.stderr)
            raise typer.Exit(1) from None
        sys.unraisablehook = usual_hook
        if isinstance(error, InputError | BuildError | OSError):
            print(f"Error: {error}", file=sys.stderr)
        else:
            traceback.print_exc()
        raise typer.Exit(2 if isinstance(error, _BAD_USAGE) else 1) from None


def _shortage(error: Exception, disk: str, less_memory: str) -> str | None:
    if isinstance(error, InputError):
        return None
    if is_disk_full(error):
        return (
            f"There is no room left on the disk for {disk}. Free some space, or use another disk."
        )
    if _PAST_MEMORY_LIMIT.search(str(error)):
        return "This needs more memory than the setting memory_limit allows. Raise it: try double."
    if is_out_of_memory(error):
        return f"There is too little memory. {less_memory}, or use a machine with more."
    return None


def _drop_unwritable_output() -> None:
    """Python would try again to write it as it exits, and change the exit status."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
