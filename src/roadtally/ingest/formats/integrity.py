"""Checks that every input shares: keys, links between tables, and copies of a table."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted
from roadtally.ingest.formats.findings import WHOLE_TABLE, Findings, rows

Keys = Sequence[str]
Labelled = tuple[str, pa.Table]


def keys_of(table: pa.Table, keys: Keys, most: int = 5) -> str:
    """The first few keys, for a message: `st_case/veh_no "10001/1", "10002/1"`."""
    first = sort_rows(table.select(keys).group_by(keys).aggregate([]), keys).slice(0, most + 1)
    values = ("/".join(str(row[key]) for key in keys) for row in first.to_pylist())
    return f"{'/'.join(keys)} {quoted(values, most)}"


def sort_rows(table: pa.Table, keys: Keys) -> pa.Table:
    return table.sort_by([(key, "ascending") for key in keys])


def unmatched(table: pa.Table, other: pa.Table, keys: Keys) -> pa.Table:
    """The rows of the table whose keys the other lacks. A blank key is reported elsewhere."""
    if len(keys) == 1:
        is_found = pc.is_in(table[keys[0]], other[keys[0]])
        return table.filter(pc.and_not(pc.is_valid(table[keys[0]]), is_found))
    lacking = table.join(other.select(keys), list(keys), join_type="left anti", use_threads=False)
    for key in keys:
        lacking = lacking.filter(pc.is_valid(lacking[key]))
    return lacking


def places_in(table: pa.Table, other: pa.Table, keys: Keys) -> pa.ChunkedArray:
    """For each row of the table, the row of the other that has its keys, which are text."""
    ours, theirs = (
        pc.binary_join_element_wise(*(one[key] for key in keys), "\0") for one in (table, other)
    )
    return pc.index_in(ours, theirs)


def counts(table: pa.Table, keys: Keys) -> pa.Table:
    """The keys, and the rows that have each as `count_all`."""
    return table.select(keys).group_by(keys, use_threads=False).aggregate([([], "count_all")])


def repeated(table: pa.Table, keys: Keys) -> pa.Table:
    counted = counts(table.select(keys).drop_null(), keys)
    return counted.filter(pc.greater(counted["count_all"], 1))


def check_unique(
    findings: Findings, label: str, table: pa.Table, keys: Keys, advice: str = ""
) -> None:
    if twice := repeated(table, keys):
        findings.problems.append(
            f"{label}: duplicate keys on {rows(pc.sum(twice['count_all']).as_py())}: "
            f"{keys_of(twice, keys)}. Keep one row for each.{advice}"
        )


def check_linked(findings: Findings, child: Labelled, parent: Labelled, keys: Keys) -> None:
    """Every row of the child, given with its label, must have a row in the parent."""
    if orphans := unmatched(child[1].select(keys), parent[1], keys):
        findings.problems.append(
            f"{child[0]}: no row of {parent[0]} matches {rows(len(orphans))}: "
            f"{keys_of(orphans, keys)}. Check that both are whole and from the same release."
        )


def check_copies(findings: Findings, name: str, copies: Sequence[Labelled]) -> None:
    """Copies of a table must agree in all but the order of rows and columns."""
    (first_label, first), *others = copies
    columns = sorted(first.column_names)
    for label, other in others:
        if sorted(other.column_names) != columns or not sort_rows(
            first.select(columns), columns
        ).equals(sort_rows(other.select(columns), columns)):
            raise InputError(
                f"{first_label} and {label} both hold the table {name}, and they differ. "
                "Keep one of them, or give the path of the one that you mean."
            )
        note = "A second, identical copy of the table is left out."
        findings.note(name, WHOLE_TABLE, note, len(other), label)
