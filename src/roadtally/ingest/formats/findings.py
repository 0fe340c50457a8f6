"""What reading turns up: problems, which stop the build, and notes, which are counted."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import pyarrow as pa

from roadtally.errors import InputError, raise_together

WHOLE_TABLE = "all"
_MOST_PROBLEMS_SHOWN = 40
_NOTES = pa.schema(
    {
        "input": pa.string(),
        "column_name": pa.string(),
        "note": pa.string(),
        "row_count": pa.int64(),
        "example": pa.string(),
        "is_warning": pa.bool_(),
    }
)


@dataclass
class Findings:
    problems: list[str] = field(default_factory=list)
    _notes: dict[tuple[str, str, str], tuple[int, str | None, bool]] = field(default_factory=dict)
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def note(
        self,
        table: str,
        column: str,
        note: str,
        count: int,
        example: str | None,
        warn: bool = False,
    ) -> None:
        """Count an oddity. The same one in another year or file adds to the count."""
        if not count:
            return
        with self._lock:
            before, first, _ = self._notes.get((table, column, note), (0, example, warn))
            least = min(first, example) if first and example else example
            self._notes[table, column, note] = (before + count, least, warn)

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Keep the block's InputError, so that it is reported with the others."""
        try:
            yield
        except InputError as problem:
            self.problems.append(str(problem))

    def raise_problems(self) -> None:
        problems = list(dict.fromkeys(self.problems))
        left_out = len(problems) - _MOST_PROBLEMS_SHOWN
        more = [f"There are {left_out:,} more. Mend these first."] if left_out > 0 else []
        raise_together(problems[:_MOST_PROBLEMS_SHOWN] + more)

    def notes(self) -> pa.Table:
        rows = [(*kind, *found) for kind, found in sorted(self._notes.items())]
        return pa.Table.from_pylist(
            [dict(zip(_NOTES.names, row, strict=True)) for row in rows], _NOTES
        )


def rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count:,} rows"
