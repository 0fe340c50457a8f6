"""What the command line shows."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from roadtally.dbt_run import Show
from roadtally.errors import InputError
from roadtally.results import connect


@contextmanager
def progress(is_plain: bool) -> Iterator[Show]:
    """A bar on a terminal; otherwise one line when each stage first starts."""
    console = Console()
    if is_plain or not console.is_terminal:
        seen: set[str] = set()

        def print_stage(stage: str, _: float) -> None:
            if stage not in seen:
                seen.add(stage)
                print(f"{stage}...", flush=True)

        yield print_stage
        return
    columns = (
        SpinnerColumn(),
        TextColumn("{task.description:<26}"),
        BarColumn(),
        TimeElapsedColumn(),
    )
    with Progress(*columns, console=console, transient=True) as bar:
        # The last tenth is for writing the files.
        task = bar.add_task("", total=1.1)
        yield lambda stage, done: bar.update(task, description=stage, completed=done)


def print_summary(out: Path) -> None:
    print(f"Results are in {out}")


def print_query(out: Path, query: str, as_csv: bool) -> None:
    with connect(out) as connection:
        try:
            connection.sql(query).show()
        except duckdb.Error as error:
            raise InputError(str(error)) from None
