"""FHWA's table of vehicle miles from 1980, with a row for each state, year, area and road class."""

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError
from roadtally.ingest.formats.integrity import check_unique, keys_of
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.table import Table
from roadtally.ingest.state_years import state_years

ROAD_CLASS_COLUMNS = ["area", "fclass", "vmt"]
AREAS = ["rural", "urban"]
_CLASSES = [
    "interstate", "other freeways and expressways", "other principal arterial", "minor arterial",
    "major collector", "minor collector", "local",
]  # fmt: skip
# Before 2009, there were no rural other freeways and no urban minor collectors.
_ROWS, _EARLY_ROWS, _FIRST_FULL_YEAR = 14, 12, 2009
_AS_PUBLISHED = "Give the whole table, as FHWA published it."


def has_road_classes(table: Table) -> bool:
    return sum(name in table.columns for name in ROAD_CLASS_COLUMNS) >= 2


def summed_road_classes(table: Table) -> pa.Table:
    """Each state's miles in a year. A part of its roads would give too high a rate."""
    table.require(ROAD_CLASS_COLUMNS, _AS_PUBLISHED)
    rows = state_years(table)
    for name in ROAD_CLASS_COLUMNS:
        table.require_filled(name)
    for name, known in {"area": AREAS, "fclass": _CLASSES}.items():
        words = pc.utf8_lower(table.text(name))
        is_other = pc.and_(pc.is_valid(words), pc.invert(pc.is_in(words, pa.array(known))))
        table.refuse(name, is_other, "is none of FHWA's classes", _AS_PUBLISHED)
        rows = rows.append_column(name, words)
    check_unique(table.findings, table.label, rows, rows.column_names)
    rows = rows.append_column("vmt", amounts(table, "vmt"))
    table.findings.raise_problems()
    for area in AREAS:
        rows = rows.append_column(area, pc.if_else(pc.equal(rows["area"], area), rows["vmt"], 0))
    sums = rows.group_by(["state", "year"], use_threads=False).aggregate(
        [("vmt", "count"), *((name, "sum") for name in ["vmt", *AREAS])]
    )
    expected = pc.if_else(pc.less(sums["year"], _FIRST_FULL_YEAR), _EARLY_ROWS, _ROWS)
    if short := sums.filter(pc.less(sums["vmt_count"], expected)):
        raise InputError(
            f"{table.label}: some rural or urban road classes are missing for "
            f"{keys_of(short, ['state', 'year'])}. {_AS_PUBLISHED}"
        )
    names = {"vmt_sum": "vehicle_miles"} | {f"{area}_sum": f"{area}_miles" for area in AREAS}
    return sums.drop_columns("vmt_count").rename_columns(names)
