"""A survey's tables of text as rows with their types."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.delivered import Renamed
from roadtally.ingest.formats.dates import dates
from roadtally.ingest.formats.headers import column_name
from roadtally.ingest.formats.integrity import check_unique
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.spelling import (
    answer_key,
    is_among,
)
from roadtally.ingest.formats.table import NO_TEXT, Table, count
from roadtally.ingest.frame import sample_rows, strata_rows
from roadtally.ingest.margins import Margins
from roadtally.ingest.named_tables import all_or_none, typed
from roadtally.ingest.nhts import nhts_rows
from roadtally.ingest.survey_layout import (
    ADDED_COLUMNS,
    CONTRACTS,
    NHTS_RECORDS,
    OWN_RECORDS,
    PUBLISHED_WEIGHTS,
    REPLICATES,
    RESERVED_COLUMNS,
    TEXT,
)
from roadtally.settings import Settings
from roadtally.steps.tables import as_lists, table_of

# How far replicates' totals may be from the weights' total, beyond their own scatter.
_TOTALS_SLACK = 0.05


def blank_missing_miles(tables: Mapping[str, Table], renamed: Renamed, settings: Settings) -> None:
    """Miles must be numbers, so missing_values leave them here; other columns keep theirs."""
    names = ["miles", renamed.get("trips", {}).get("miles", "trpmiles")]
    keys = {answer_key(code) for name in names for code in settings.missing_in(name)}
    for trips, name in [("trips", "miles"), ("nhts_trips", "trpmiles")]:
        for key in sorted(keys) if trips in tables and name in tables[trips].columns else []:
            table = tables[trips]
            is_code = is_among(table.text(name), [key])
            note = f'The value "{key}", which missing_values lists, is read as blank.'
            table.findings.note(table.layout.name, "miles", note, count(is_code), key)
            table.replace(name, pc.if_else(is_code, NO_TEXT, table.text(name)))


def converted(
    tables: dict[str, Table], renamed: Renamed, breakdowns: Sequence[str]
) -> dict[str, pa.Table]:
    """Each table with its types. It empties `tables` as it goes, to free their text."""
    raw = {}
    if "value_labels" in tables:
        raw["value_labels"] = _label_rows(tables.pop("value_labels"), renamed)
    margins = Margins(tables, raw["value_labels"].to_pylist() if raw else [])
    margins.spell_breakdowns(breakdowns)
    raw |= {
        name: margins.targets(tables[name]) for name in ["targets", "benchmarks"] if name in tables
    }
    if "population_counts" in tables:
        margins.spell_keys(tables["population_counts"])
    for name in [name for name in tables if name not in raw]:
        raw[name] = _CONVERTERS[name](tables.pop(name))
    return raw


def _label_rows(table: Table, renamed: Renamed) -> pa.Table:
    """A column has the labels of the one that it is mapped from."""
    columns = CONTRACTS["value_labels"].columns
    cells = zip(*(table.text(name).to_pylist() for name in columns), strict=True)
    rows = {(column_name(one[0]), answer_key(one[1]), one[2]) for one in cells if all(one)}
    pairs = {pair for names in renamed.values() for pair in names.items()}
    rows |= {(ours, *row[1:]) for ours, theirs in pairs for row in rows if row[0] == theirs}
    return table_of(sorted(rows), pa.schema(columns))


def _record_rows(table: Table) -> pa.Table:
    name = table.layout.name
    texts = [one for one, kind in CONTRACTS[name].columns.items() if kind == TEXT]
    texts += [one for one, kind in ADDED_COLUMNS.get(name, {}).items() if kind == TEXT]
    columns = {one: table.text(one) for one in texts}
    for flag in [one for one in table.columns if one.endswith("_was_asked")]:
        columns[flag] = pc.equal(pc.utf8_lower(table.text(flag)), "true")
    if name == "households":
        all_or_none(table, "design_weight", "variance_cluster")
        columns["design_weight"] = amounts(table, "design_weight", allows_zero=False)
    if name in ("households", "days"):
        all_or_none(table, "travel_date", *["is_complete"] * (name == "days"))
        columns["travel_date"] = dates(table, "travel_date")
    for weight in [weight for weight in PUBLISHED_WEIGHTS if weight in table.columns]:
        # An incomplete day often has no weight at all.
        if name not in ("days", "trips") or not table.has("day_id"):
            all_or_none(table, weight)
        columns[weight] = amounts(table, weight)
        if 0 < (blanks := columns[weight].null_count) < len(table):
            table.findings.note(name, weight, "A blank weight is read as 0.", blanks, None)
            columns[weight] = columns[weight].fill_null(0)
    if name == "trips":
        columns["miles"] = amounts(table, "miles")
    if REPLICATES in table.columns and pa.types.is_nested(table.cells[REPLICATES].type):
        columns[REPLICATES] = _replicate_weights(table, columns.get("published_weight"))
    return _clear_of_ours(table, typed(table, columns))


def _replicate_weights(table: Table, weights: pa.ChunkedArray | None) -> pa.ChunkedArray:
    """Replicates come as weights, or as factors that multiply the weight."""
    lists = table.cells[REPLICATES]
    if weights is None or lists.null_count or not pc.sum(weights).as_py():
        return lists
    full = weights.to_numpy(zero_copy_only=False)
    given = pc.list_flatten(lists).to_numpy().reshape(len(table), -1)
    readings = {"weights": given, "factors": given * full[:, None]}
    totals = {kind: one.sum(axis=0) for kind, one in readings.items()}
    # Replicates scatter about the weights: in their totals, and record by record.
    misses = {
        kind: np.abs(readings[kind].mean(axis=1) - full).sum()
        for kind, one in totals.items()
        if abs(one.mean() - full.sum()) <= 3 * one.std() + _TOTALS_SLACK * full.sum()
    }
    name = table.layout.name
    if not misses:
        table.findings.problems.append(
            f"{table.label}: the weights add up to {full.sum():,.0f}, but the replicates to "
            f"{totals['weights'].mean():,.0f} on average, or to {totals['factors'].mean():,.0f} "
            f"if they are factors of the weight. Check that survey_tables.{name} names a "
            "published_weight and the replicates of that weight."
        )
    elif misses.get("factors", np.inf) < misses.get("weights", np.inf):
        note = "The replicates average 1, so they are factors, and are multiplied by the weight."
        table.findings.note(name, REPLICATES, note, len(table), None)
        return pa.chunked_array([as_lists(readings["factors"])])
    return lists


def _clear_of_ours(table: Table, rows: pa.Table) -> pa.Table:
    taken = [name for name in rows.column_names if name in RESERVED_COLUMNS]
    for name in taken:
        note = "The name is taken, so yours gets input_ first."
        table.findings.note(table.layout.name, name, note, 1, None)
    return rows.rename_columns({name: f"input_{name}" for name in taken})


def _keyed_rows(table: Table) -> pa.Table:
    """A number for each combination of the other columns."""
    [number] = CONTRACTS[table.layout.name].required
    table.require_filled(number)
    strata = {"stratum": table.text("stratum")} if "stratum" in table.columns else {}
    rows = typed(table, strata | {number: amounts(table, number, allows_zero=number != "factor")})
    if keys := [name for name in rows.column_names if name != number]:
        check_unique(table.findings, table.label, rows, keys)
    return rows


_CONVERTERS: dict[str, Callable[[Table], pa.Table]] = {
    **dict.fromkeys([*OWN_RECORDS, "days"], _record_rows),
    **dict.fromkeys(NHTS_RECORDS, nhts_rows),
    "strata": strata_rows,
    "sample": sample_rows,
    "population_counts": _keyed_rows,
    "trip_factors": _keyed_rows,
}
