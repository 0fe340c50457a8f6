"""`roadtally diff`: what changed between two builds, in words or as CSV."""

import sys
from pathlib import Path

import duckdb
import pandas as pd

from roadtally.cli.query import print_csv
from roadtally.errors import InputError, one_line
from roadtally.outputs.comparison.facts import changed_facts
from roadtally.outputs.comparison.figures import changed_figures
from roadtally.outputs.comparison.waves import changes_between
from roadtally.outputs.results import DATABASE, connect

_MOST_LINES = 10
_OTHER_STATUSES = {
    "restated": "are the same, but with another interval, warning or flag",
    "gone": "are only in the old results",
    "new": "are only in the new results",
}
# What a reader looks for first: a total, and for alcohol the one at the legal limit.
_TOTALS = r"(?=.*breakdown=total)(?!.*band=(?!\.08\+))(?!.*method=discriminant)"


def print_diff(
    old: Path, new: Path, tolerance: float | None, as_csv: bool, independent: bool
) -> bool:
    """Whether the figures agree."""
    for folder in (old, new):
        if not (folder / DATABASE).is_file():
            raise InputError(f"There are no results in {folder}. Give a folder with {DATABASE}.")
    with connect(old) as before, connect(new) as after:
        facts = changed_facts(before, after)
        if independent:
            figures, compared = changes_between(before, after), 0
        else:
            figures, compared = changed_figures(before, after)
    if as_csv:
        print_csv(duckdb.from_df(figures))
    else:
        _print_lines("Inputs", facts.inputs)
        _print_lines("Settings", facts.settings)
        if facts.others:
            _print_lines("Other changes", facts.others)
        if independent:
            _print_changes(figures)
        else:
            _print_figures(figures, compared)
    if tolerance is None:
        return independent or figures.empty
    failing = figures["is_reliable"] & (
        (figures["status"] == "gone") | (figures["errors"] > tolerance)
    )
    print(
        f"{failing.sum():,} reliable figures are gone, or moved by more than {tolerance:g} "
        "standard errors.",
        file=sys.stderr if as_csv else sys.stdout,
    )
    return not failing.any()


def _print_figures(figures: pd.DataFrame, compared: int) -> None:
    moved = figures[figures["status"] == "moved"]
    beyond = (moved["errors"] > 1).sum()
    print(
        f"Figures\n  Of {compared:,} in both, {len(moved):,} moved: {beyond:,} by more than their "
        "standard error."
    )
    for status, words in _OTHER_STATUSES.items():
        counts = figures[figures["status"] == status]["mart"].value_counts().sort_index()
        if len(counts):
            listed = ", ".join(f"{mart} {count:,}" for mart, count in counts.items())
            print(f"  {counts.sum():,} {words}: {listed}")
    totals = moved[moved["figure"].str.match(_TOTALS) & moved["mart"].str.endswith("_estimates")]
    for title, rows in {"Largest moves of totals": totals, "Largest of all moves": moved}.items():
        if len(rows):
            print(f"\n{title}, in standard errors")
        for row in rows[:_MOST_LINES].itertuples():
            size = "no error" if pd.isna(row.errors) else f"{row.errors:.2f}"
            error = "" if pd.isna(row.se) else f", se {_number(row.se)}"
            values = f"{_number(row.old)} -> {_number(row.new)} ({_number(row.change, '+')}{error})"
            print(f"  {size:>8}  {row.mart}.{row.column}: {values}")
            print(f"{'':12}{one_line(row.figure)}")
    if len(figures) > _MOST_LINES:
        print("\n--csv lists every figure that differs.")


def _print_changes(figures: pd.DataFrame) -> None:
    both = figures[figures["status"] == "moved"]
    print(f"Changes between independent samples\n  {len(both):,} figures are in both waves.")
    if alone := len(figures) - len(both):
        print(f"  {alone:,} are in only one, as where the days or the categories differ.")
    print("\nTotals")
    for row in both[both["figure"].str.contains("breakdown=total")].itertuples():
        test = "no test" if pd.isna(row.p_value) else f"p = {row.p_value:.3f}"
        notes = [*["small sample"] * (not row.is_reliable), *[row.warning] * pd.notna(row.warning)]
        print(f"  {one_line(row.figure.replace('breakdown=total ', ''))}")
        print(
            f"    {_number(row.old)} -> {_number(row.new)} "
            f"({_number(row.change, '+')}, se {_number(row.se)}, {test})"
            + "".join(f"; {one_line(note)}" for note in notes)
        )
    print("\n--csv lists every figure, with the confidence interval of its change.")


def _print_lines(title: str, lines: list[str]) -> None:
    print(title)
    for line in lines or ["No change."]:
        print(f"  {one_line(line)}")
    print()


def _number(value: float, sign: str = "") -> str:
    return f"{value:{sign},.0f}" if abs(value) >= 1e4 else f"{value:{sign}.5g}"
