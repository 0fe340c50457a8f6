"""What the command line shows."""

import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path

import duckdb
from rich import box
from rich.console import Console
from rich.progress import BarColumn, SpinnerColumn, TextColumn, TimeElapsedColumn
from rich.table import Table
from rich.text import Text

from roadtally.cli.dbt_run import Show
from roadtally.cli.stopping import tidying
from roadtally.cli.streams import progress_bar, styled
from roadtally.errors import one_line, printable
from roadtally.outputs.ownership import published_files
from roadtally.outputs.report.headlines import confidence_in_words, headlines
from roadtally.outputs.results import DATABASE, LOG, REPORT, WORKBOOK, Connection, connect

_MOST_ROWS = 100
_RESULTS = {
    REPORT: "open this in a browser",
    WORKBOOK: "tables to paste into a publication",
    DATABASE: "the marts and SQL functions; try roadtally sql --help",
    "parquet": "each mart as a file",
    "nhtsa": "the preferred imputations in NHTSA's layout",
    "replicates": "replicate weights for R and Stata",
    "public": "the masked files: the only records fit to release",
    LOG: "dbt's log",
}


@contextmanager
def progress(is_plain: bool) -> Iterator[Show]:
    """A bar on a terminal; otherwise one line when each stage first starts."""
    console = styled(sys.stdout)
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
    bar = progress_bar(*columns, console=console, transient=True, refresh_per_second=4)
    with bar, tidying(bar.stop):
        # The last tenth is for writing the files.
        task = bar.add_task("", total=1.1)
        yield lambda stage, done: bar.update(task, description=stage, completed=done)


def print_summary(out: Path, earlier: Collection[str]) -> None:
    """`earlier` are the files of the results that this build replaced."""
    console, published = styled(sys.stdout), published_files(out)
    with connect(out) as connection:
        _print_headlines(console, connection)
        _print_notes(console, connection)
    stale = set(earlier) - set(published)
    kept = {name for name in stale if (out / name).exists()}
    _print_files(console, "Removed, since this build does not make them", stale - kept)
    _print_files(console, "Not of this build, but kept since they were changed", kept)
    console.print(f"\nResults are in {one_line(str(out))}", style="bold")
    tops = {LOG, *(name.partition("/")[0] for name in published)}
    for name, use in _RESULTS.items():
        if name in tops:
            console.print(f"  {name + '/' * (out / name).is_dir():<17} {use}")


def _print_files(console: Console, title: str, names: Collection[str]) -> None:
    if names:
        console.print(f"\n{title}", style="bold")
    for top, paths in groupby(sorted(map(Path, names)), key=lambda path: path.parts[0]):
        inside = ", ".join(dict.fromkeys(part for path in paths for part in path.parts[1:2]))
        console.print(one_line(f"  {top}/: {inside}" if inside else f"  {top}"))


def _print_headlines(console: Console, connection: Connection) -> None:
    confidence = confidence_in_words(connection)
    for topic, figures in groupby(headlines(connection), key=lambda figure: figure.topic):
        console.print(f"\n{one_line(topic)}", style="bold")
        for figure in figures:
            doubt = "" if figure.is_reliable else "; unreliable"
            limits = f" [{confidence} interval {figure.limits}{doubt}]"
            label = f" {one_line(figure.label)}"
            console.print(Text.assemble("  ", (figure.value, "bold"), label, (limits, "dim")))
            if figure.warning:
                console.print(f"    Warning: {one_line(figure.warning)}", style="yellow")


def _print_notes(console: Console, connection: Connection) -> None:
    notes = connection.sql("select input, note, is_warning from marts.input_notes").fetchall()
    warnings = [(source, note) for source, note, is_warning in notes if is_warning]
    if notes:
        console.print("\nNotes", style="bold")
    for source, note in dict.fromkeys(warnings):
        line = note if source == "all" else f"{source}: {note}"
        console.print(f"  {one_line(line)}", style="yellow")
    if others := len(notes) - len(warnings):
        more = " more" * bool(warnings)
        console.print(f"  {others}{more} in marts.input_notes, and at the end of the report.")


def print_table(result: duckdb.DuckDBPyRelation) -> None:
    rows = result.limit(_MOST_ROWS + 1).fetchall()
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for position, name in enumerate(result.columns):
        is_number = any(type(row[position]) in (int, float) for row in rows)
        table.add_column(Text(one_line(name)), justify="right" if is_number else "left")
    for row in rows[:_MOST_ROWS]:
        table.add_row(*(Text(_cell(value)) for value in row))
    console = styled(sys.stdout)
    # Squeezing a wide table into the window would cut digits off its numbers.
    console.width = console.measure(table, options=console.options.update(width=10**6)).maximum
    console.print(table)
    if len(rows) > _MOST_ROWS:
        console.print(f"These are the first {_MOST_ROWS} rows. --csv prints them all.")


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e6 <= abs(value) < 1e16 else f"{value:.6g}"
    return "" if value is None else printable(str(value))
