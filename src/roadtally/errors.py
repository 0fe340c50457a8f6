"""Errors that are shown as a message, without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice
from types import TracebackType


class InputError(Exception):
    """Bad input or usage. The message says what is wrong, where, and what to do."""

    # dbt prints the frames of whatever a Python model raises. They would bury the message.
    @property
    def __traceback__(self) -> TracebackType | None:
        return None

    @__traceback__.setter
    def __traceback__(self, frames: TracebackType | None) -> None:
        pass


class BuildError(Exception):
    """A build failed for a reason that is not the input."""


def raise_together(problems: Iterable[str]) -> None:
    """Raise one error that lists every problem, if there is any."""
    found = list(dict.fromkeys(problems))
    if len(found) == 1:
        raise InputError(found[0])
    if found:
        raise InputError(f"{len(found)} problems:\n" + "\n".join(f"- {one}" for one in found))


def quoted(values: Iterable[object], most: int = 8) -> str:
    """The first few values, for a message."""
    shown = [f'"{value}"' for value in islice(values, most + 1)]
    return ", ".join(shown[:most] + ["..."] * (len(shown) > most))


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or nothing if none is near."""
    nearest = get_close_matches(name.lower(), list(known), n=1, cutoff=0.5)
    return f' Did you mean "{nearest[0]}"?' if nearest else ""
