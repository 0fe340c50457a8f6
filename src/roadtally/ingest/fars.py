"""FARS files to the raw tables accident, vehicle, person and miper, a year at a time."""

from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pyarrow as pa

from roadtally.dbt_models import Session
from roadtally.errors import quoted
from roadtally.ingest.fars_checks import Year
from roadtally.ingest.fars_files import Part, Parts
from roadtally.ingest.fars_layout import (
    CROSS_CHECKED,
    IMPUTED,
    KEYS,
    RECORD_TABLES,
    USE_CSV,
    WORDED,
    raw_columns,
)
from roadtally.ingest.fars_states import joined, of_states_in
from roadtally.ingest.formats.findings import Findings
from roadtally.ingest.formats.integrity import sort_rows
from roadtally.ingest.formats.warehouse import Named
from roadtally.ingest.raw import finish, open_product, with_columns, write
from roadtally.settings import Settings, defaults

Columns = dict[str, pa.DataType]


def ingest_fars(
    session: Session, settings: Settings, schema: str, threads: int = 1, named: Named = ()
) -> pa.Table:
    """Write the checked tables and fars_notes, and give the facts for run_info."""
    listed = {name for table in KEYS for name in raw_columns(table)}
    kept = [name for name in CROSS_CHECKED if name not in settings.fars_columns]
    kept += settings.fars_columns
    others = [name for name in dict.fromkeys(kept) if name not in listed]
    with open_product(session, settings, "fars", named) as inputs, TemporaryDirectory() as folder:
        findings = inputs.findings
        parts = Parts(inputs, others, Path(folder))
        parts.read_all(threads)
        if not parts.found and not findings.problems:
            findings.problems.append(
                f"{inputs.label} has no FARS table named accident, vehicle or person. "
                f"{inputs.contents()} {USE_CSV}"
                + (" For a survey alone, set raw_product to travel." if settings.raw_schema else "")
            )
        worded = [name for names in WORDED.values() for name in names if name not in kept]
        columns = _columns(parts, worded + kept)
        # A table that could not be read is not reported as missing too.
        if not findings.problems:
            _check_complete(parts, findings)
            _check_asked_for(settings, columns, findings)
        for name in KEYS:
            write(session, schema, name, with_columns(None, columns[name]))
        _write_years(session, schema, _checked_years(parts, columns, findings))
        findings.raise_problems()
        return finish(session, schema, "fars", inputs)


def _checked_years(
    parts: Parts, columns: dict[str, Columns], findings: Findings
) -> Iterator[dict[str, pa.Table]]:
    for (year, area), copies in sorted(parts.found.items()):
        tables = _checked(year, area, copies, findings)
        if not findings.problems:
            yield {
                name: _as_raw(sort_rows(rows, KEYS[name]), year, area, columns[name])
                for name, rows in tables.items()
            }


def _write_years(session: Session, schema: str, years: Iterable[dict[str, pa.Table]]) -> None:
    """Each year is written while the next is checked."""

    def add(tables: dict[str, pa.Table]) -> None:
        for name, rows in tables.items():
            write(session, schema, name, rows, add=True)

    with ThreadPoolExecutor(1) as writer:
        writing = writer.submit(add, {})
        for tables in years:
            writing.result()
            writing = writer.submit(add, tables)
        writing.result()


def _columns(parts: Parts, kept: Sequence[str]) -> dict[str, Columns]:
    """Each kept column goes last on the first table that has it, in a type that fits every year."""
    columns = {table: raw_columns(table) for table in KEYS}
    for name in (name for name in dict.fromkeys(kept) if name not in raw_columns("miper")):
        for table in RECORD_TABLES:
            if name in columns[table]:
                columns[table][name] = columns[table].pop(name)
                break
            schemas = [part.schema for year in parts.found.values() for part in year.get(table, [])]
            kinds = {schema.field(name).type for schema in schemas if name in schema.names}
            if kinds:
                columns[table][name] = max(kinds, key=[pa.int64(), pa.float64(), pa.string()].index)
                break
    return columns


def _check_complete(parts: Parts, findings: Findings) -> None:
    for (year, area), tables in sorted(parts.found.items()):
        if missing := [name for name in RECORD_TABLES if name not in tables]:
            labels = [copies[0].label for copies in tables.values()]
            findings.problems.append(
                f"FARS {year} ({area}) has {quoted(labels)} but no table {quoted(missing)}. "
                "Each year needs accident, vehicle and person."
            )


def _check_asked_for(settings: Settings, columns: dict[str, Columns], findings: Findings) -> None:
    absent = [
        name for name in settings.fars_columns if all(name not in c for c in columns.values())
    ]
    if absent and settings.fars_columns != _usual_columns():
        findings.problems.append(
            f"The setting fars_columns names {quoted(absent)}, but no accident, vehicle or person "
            "table has values in such a column. Correct the name, or remove it."
        )


@cache
def _usual_columns() -> list[str]:
    """No year has all of these, so their absence is no fault."""
    return list(defaults()["fars_columns"])


def _checked(
    year: int, area: str, copies: dict[str, list[Part]], findings: Findings
) -> dict[str, pa.Table]:
    """Each of a year's tables, with one copy of each state."""
    tables: dict[str, pa.Table] = {}
    for table in (name for name in KEYS if name in copies):
        labelled = [(part.label, part.rows()) for part in copies[table]]
        if table == "miper" and "accident" in tables:
            labelled = [of_states_in(tables["accident"], one, findings) for one in labelled]
        tables[table] = joined(table, labelled, findings)
    if tables.keys() >= set(RECORD_TABLES):
        labels = {
            table: parts[0].label + " with others" * (len(parts) > 1)
            for table, parts in copies.items()
        }
        Year(year, area, tables, labels, findings).check()
    return tables


def _as_raw(rows: pa.Table, year: int, area: str, columns: Columns) -> pa.Table:
    rows = rows.append_column("year", pa.repeat(year, len(rows)))
    rows = rows.append_column("area", pa.repeat(area, len(rows)))
    if "bacs" in columns:
        values = np.column_stack([rows[name].to_numpy() for name in IMPUTED]).astype(np.int8)
        bacs = pa.FixedSizeListArray.from_arrays(values.ravel(), len(IMPUTED))
        rows = rows.append_column("bacs", bacs)
    return with_columns(rows, columns).select(list(columns))
