"""What `roadtally sql` prints after a query of figures that leaves out what it needs."""

import json
import re
from collections.abc import Iterator
from typing import Any

import duckdb

from roadtally.outputs.results import Connection

# A mart's rows overlap unless the query names one column of each group.
_OVERLAPS = [
    ("population",),
    ("measure",),
    ("breakdown", "category"),
    ("band",),
    ("is_preferred", "method"),
]
_HAS_TOTALS = {
    "safety_measures": ["state"],
    "alcohol_nonoccupants": ["state", "own_bac", "driver_bac"],
}
_MOST_LINES = 5


def figure_warnings(connection: Connection, query: str, shown: list[str]) -> Iterator[str]:
    words = set(re.findall(r"\w+", query.lower()))
    marts = connection.sql(
        "select table_name, list(column_name) as names from duckdb_columns()"
        " where schema_name = 'marts' and table_name not like '%\\_facts' escape '\\'"
        " group by all having 'warning' in names order by all"
    ).fetchall()
    for mart, columns in marts:
        if mart not in words:
            continue
        if "warning" not in shown:
            yield from _of_rows_read(connection, query, mart, columns)
        unnamed = [one[0] for one in _OVERLAPS if one[0] in columns and words.isdisjoint(one)]
        unnamed += [name for name in _HAS_TOTALS.get(mart, []) if name not in words]
        if "sum" in words and unnamed:
            yield f"rows of {mart} overlap: before a sum, filter or group by {', '.join(unnamed)}"


def _of_rows_read(
    connection: Connection, query: str, mart: str, columns: list[str]
) -> Iterator[str]:
    place = ", ".join([name for name in ("state", "year") if name in columns]) or "null"
    summary = f"""
        select warning, list_sort(list(distinct concat_ws(' ', {place}))) from ({{}})
        where warning is not null group by all order by count(*) desc, warning
    """
    everything = f"from marts.{mart}"
    try:
        reads = " union all ".join(_reads(connection, query, mart)) or everything
        found = connection.sql(summary.format(reads)).fetchall()
    except duckdb.Error:
        # The filter takes a name from elsewhere in the query.
        found = connection.sql(summary.format(everything)).fetchall()
    for warning, places in found[:_MOST_LINES]:
        where = ", ".join(places[:3]) + (f" and {len(places) - 3} more" * (len(places) > 3))
        yield f"{warning} ({where})" if where else warning
    if len(found) > _MOST_LINES:
        yield f"{len(found) - _MOST_LINES} more: select the column warning of {mart}"


def _reads(connection: Connection, query: str, mart: str) -> Iterator[str]:
    """A query of the mart's whole rows for each place that reads it, with that place's filter."""
    for holder, table in _uses(_tree(connection, query), mart):
        read = _tree(connection, f"from marts.{mart}")
        if holder.get("from_table") is table:
            parts = {"from_table": table, "where_clause": holder.get("where_clause")}
            read["statements"][0]["node"] |= parts
        [(text,)] = connection.execute(
            "select json_deserialize_sql(?::json)", [json.dumps(read)]
        ).fetchall()
        yield f"({text})"


def _tree(connection: Connection, query: str) -> Any:
    [(tree,)] = connection.execute("select json_serialize_sql(?::varchar)", [query]).fetchall()
    return json.loads(tree)


def _uses(node: Any, mart: str) -> Iterator[tuple[dict[str, Any], dict[str, Any]]]:
    """Each mention of the mart in a parsed query, after the part that holds it."""
    if isinstance(node, list):
        for part in node:
            yield from _uses(part, mart)
    elif isinstance(node, dict):
        for part in node.values():
            if isinstance(part, dict) and str(part.get("table_name")).lower() == mart:
                yield node, part
            yield from _uses(part, mart)
