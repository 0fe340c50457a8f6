"""A survey's tables of text as rows with their types."""

import re
from collections.abc import Collection, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.measures import check_flag
from roadtally.ingest.formats.headers import column_name
from roadtally.ingest.formats.integrity import check_unique
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.spelling import answer_key
from roadtally.ingest.formats.table import NO_TEXT, Column, Table, as_text
from roadtally.ingest.named_tables import all_or_none, typed
from roadtally.ingest.survey_layout import (
    ADDED_COLUMNS,
    CONTRACTS,
    PUBLISHED_WEIGHTS,
    REPLICATES,
    TEXT,
)
from roadtally.steps.tables import as_lists

# How far replicates' totals may be from the weights' total, beyond their own scatter.
_TOTALS_SLACK = 0.05
# The miles in a unit that a column's name may end or begin with.
_MILES_IN = {"km|kms|kilomet(er|re)s?": 1 / 1.609344, "m|met(er|re)s": 1 / 1609.344}


def labels_in(table: Table | None) -> dict[str, dict[str, str]]:
    """By column and answer key. A codebook may name a column only beside its first code."""
    if table is None:
        return {}
    # N/A is a label here, and no blank.
    written = pc.utf8_trim_whitespace(as_text(table.cells["label"]))
    names = pc.fill_null_forward(table.text("variable"))
    is_carried = pc.and_(pc.is_null(table.text("variable")), pc.is_valid(table.text("value")))
    table.note_values("variable", "A blank is read as the name above it.", names, is_carried)
    labels = pc.coalesce(
        table.text("label"), pc.if_else(pc.equal(written, "N/A"), written, NO_TEXT)
    )
    cells = zip(*(one.to_pylist() for one in (names, table.text("value"), labels)), strict=True)
    rows = sorted({(column_name(one[0]), answer_key(one[1]), one[2]) for one in cells if all(one)})
    keys = pa.table({"variable": [row[0] for row in rows], "value": [row[1] for row in rows]})
    if rows:
        check_unique(table.findings, table.label, keys, keys.column_names)
    found: dict[str, dict[str, str]] = {}
    for name, code, label in rows:
        found.setdefault(name, {})[code] = label
    return found


def convert_to_miles(book: Codebook) -> None:
    """A column that is mapped to miles may name another unit, as distance_km does."""
    theirs = book.renamed.get("trip", {}).get("miles", "")
    if ("trip", "miles") in book.derived or re.search(r"mi(les?)?\b", theirs.replace("_", " ")):
        return
    words = re.findall(r"[a-z]+", theirs)
    for units, miles in _MILES_IN.items():
        is_named = any(re.fullmatch(units, word) for word in words) and len(theirs) > 1
        if is_named or (theirs.endswith("km") and "km" in units):
            table = book.tables["trip"]
            converted = as_text(pc.multiply(_miles(book), miles))
            # Under its own name, the column keeps its own unit.
            book.replace("trip", theirs, table.text("miles"))
            book.replace("trip", "miles", converted)
            book.derived["trip", "miles"] = [theirs]
            note = f'The column "{theirs}" is not in miles by its name, so it is converted.'
            table.findings.note("trips", "miles", note, len(table), f"times {miles:.6g}")
            return


def clear_of_ours(book: Codebook, names: Collection[str]) -> None:
    for level, table in book.tables.items():
        # A preset gives some of these itself.
        is_given = re.compile(r"_.*|variance_stratum" if book.preset.sources else "")
        taken = [one for one in table.columns if one in names and not is_given.fullmatch(one)]
        for name in taken:
            book.set_aside(level, name)


def add_calendar(book: Codebook) -> None:
    """Households with dates get `day` and `month`, unless they have columns of those names."""
    table = book.tables["household"]
    if not table.has("travel_date"):
        return
    dates = book.variable("household", "travel_date").values
    numbers = {
        "day": pc.day_of_week(dates, count_from_zero=False, week_start=7),
        "month": pc.month(dates),
    }
    for name, number in numbers.items():
        book.replace("household", f"_{name}", as_text(number))
        if name not in table.columns:
            book.replace("household", name, pc.utf8_lpad(as_text(number), 2, "0"))
            book.calendar.append(name)


def record_rows(book: Codebook, level: str) -> pa.Table:
    """The columns that every survey has, and then its own, decoded."""
    table, name = book.tables[level], f"{level}s"
    kinds = CONTRACTS[name].columns | ADDED_COLUMNS.get(name, {})
    first = [
        one
        for one in ["day", "month"]
        if one in book.calendar or (level, one) in book.preset.sources
    ]
    columns = {one: book.variable(level, one).values for one in first if level == "household"}
    for one, kind in kinds.items():
        is_text = kind == TEXT or one[0] == "_"
        columns[one] = table.text(one).cast(kind) if is_text else pa.nulls(len(table), kind)
    for flag in [one for one in table.columns if one.endswith("_was_asked")]:
        columns[flag] = pc.equal(pc.utf8_lower(table.text(flag)), "true")
    if level == "household":
        all_or_none(table, "design_weight", "variance_cluster")
        columns["design_weight"] = amounts(table, "design_weight", allows_zero=False)
    if level in ("household", "day"):
        all_or_none(table, "travel_date")
        columns["travel_date"] = book.variable(level, "travel_date").values
    if level == "day" and table.has("is_complete"):
        all_or_none(table, "is_complete")
        is_complete = book.variable(level, "is_complete")
        check_flag(is_complete, level, "write a condition for it in derived_columns")
        columns["is_complete"] = is_complete.values
    if level == "trip":
        columns["miles"] = _miles(book)
    for weight in [weight for weight in PUBLISHED_WEIGHTS if weight in table.columns]:
        columns[weight] = amounts(table, weight)
        if 0 < (blanks := columns[weight].null_count) < len(table):
            table.findings.note(name, weight, "A blank weight is read as 0.", blanks, None)
            columns[weight] = columns[weight].fill_null(0)
    if REPLICATES in table.columns and pa.types.is_nested(table.cells[REPLICATES].type):
        columns[REPLICATES] = _replicate_weights(table, columns.get("published_weight"))
    others = {one: book.variable(level, one).values for one in table.columns if one not in columns}
    for one in {*book.preset.decimals} & {*others}:
        others[one] = others[one].cast(pa.float64())
    return pa.table(columns | others)


def _miles(book: Codebook) -> Column:
    variable = book.variable("trip", "miles")
    if variable.is_ambiguous:
        raise variable.ambiguity("a measure sums it")
    miles = variable.values.cast(pa.float64())
    remedy = "Correct it, or list it in missing_values."
    variable.table.refuse("miles", pc.less(miles, 0), "is negative", remedy)
    return miles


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


def keyed_rows(table: Table, spelled: Mapping[str, Column]) -> pa.Table:
    """A number for each combination of the other columns. The survey's own are `spelled`."""
    [number] = CONTRACTS[table.layout.name].required
    table.require_filled(number)
    rows = typed(table, {**spelled, number: amounts(table, number, allows_zero=number != "factor")})
    keys = [name for name in rows.column_names if name != number]
    check_unique(
        table.findings,
        table.label,
        rows.append_column("row", pa.repeat(1, len(rows))),
        keys or ["row"],
    )
    return rows
