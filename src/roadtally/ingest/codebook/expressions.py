"""A user's SQL expression: parsed, held to a record's columns, and run where it reaches nothing."""

import json
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from textwrap import shorten
from typing import Any

import duckdb
import pyarrow as pa

from roadtally.errors import InputError

_CLASSES = {"BETWEEN", "CASE", "CAST", "COLUMN_REF", "COMPARISON", "CONJUNCTION", "CONSTANT"}
_CLASSES |= {"FUNCTION", "OPERATOR", "TYPE"}
_IN_WORDS = {"SUBQUERY": "a subquery", "WINDOW": "a window", "STAR": "a *"}
_BARE_SELECT = {"type", "cte_map", "select_list", "from_table", "aggregate_handling"}
# These depend on their arguments alone, but look at the engine.
_OF_THE_ENGINE = {"version", "json_serialize_plan", "json_serialize_sql", "json_deserialize_sql"}
_SEALED = {
    "enable_external_access": "false",
    "autoinstall_known_extensions": "false",
    "autoload_known_extensions": "false",
    "python_enable_replacements": "false",
    # As in the record marts, text compares in any letter case.
    "default_collation": "nocase",
    "memory_limit": "1GB",
    "lock_configuration": "true",
}

TOO_DEEP = "is nested too deeply: split it over several derived columns"

Node = dict[str, Any]


@dataclass(frozen=True)
class Expression:
    setting: str
    text: str
    columns: list[str]
    tree: Node


class Evaluator:
    def __init__(self) -> None:
        self._connection = duckdb.connect(config=dict(_SEALED))
        self._functions = self._connection.execute(
            "select function_name, function_type, stability, macro_definition"
            " from duckdb_functions()"
        ).fetchall()

    def close(self) -> None:
        self._connection.close()

    def parse(self, text: str, setting: str) -> Expression:
        try:
            # Word processors and web pages put no-break spaces into what is copied from them.
            nodes = self._checked_nodes(re.sub("[\u00a0\u202f]", " ", text))
        except (InputError, RecursionError) as error:
            fault = error if isinstance(error, InputError) else TOO_DEEP
            raise InputError(
                f'The setting {setting} is "{shorten(text, 200)}", which {fault}. Write one SQL '
                "expression over a record's columns, such as: age >= 18"
            ) from None
        names = (node["column_names"][0] for node in nodes if node["class"] == "COLUMN_REF")
        return Expression(setting, text, list(dict.fromkeys(map(str.lower, names))), nodes[0])

    def node(self, text: str, **parts: Node) -> Node:
        """Our own expression, with these parts in place of its columns."""

        def filled(node: Any) -> Any:
            if isinstance(node, list):
                return [filled(part) for part in node]
            if not isinstance(node, dict):
                return node
            if node.get("class") == "COLUMN_REF":
                return parts[node["column_names"][0]]
            return {key: filled(part) for key, part in node.items()}

        return dict(filled(self._parsed(text)["statements"][0]["node"]["select_list"][0]))

    def values(self, expression: Expression, tree: Node, columns: pa.Table) -> pa.ChunkedArray:
        query = self._parsed("1")
        query["statements"][0]["node"]["select_list"] = [tree]
        try:
            [(text,)] = self._connection.execute(
                "select json_deserialize_sql(?)", [json.dumps(query)]
            ).fetchall()
            self._connection.register("inputs", columns)
            [values] = self._connection.sql(f"{text} from inputs").to_arrow_table().columns
        except duckdb.Error as error:
            reason = str(error).split("\n")[0]
            raise InputError(f"The setting {expression.setting} fails: {reason}") from None
        if pa.types.is_nested(values.type):
            raise InputError(f"The setting {expression.setting} must give one plain value.")
        return values

    def _parsed(self, text: str) -> Node:
        query = "select json_serialize_sql(?, skip_null := true, skip_empty := true)"
        [(tree,)] = self._connection.execute(query, [f"select {text}"]).fetchall()
        return dict(json.loads(tree))

    def _checked_nodes(self, text: str) -> list[Node]:
        parsed = self._parsed(text)
        if parsed["error"]:
            raise InputError(f"cannot be parsed ({parsed['error_message']})")
        select, *others = (statement["node"] for statement in parsed["statements"])
        is_bare = select.keys() <= _BARE_SELECT and select["from_table"]["type"] == "EMPTY"
        if others or not is_bare or len(select["select_list"]) != 1:
            raise InputError("is more than one expression")
        nodes = list(nodes_in(select["select_list"]))
        for node in nodes:
            if node["class"] not in _CLASSES:
                raise InputError(f"has {_IN_WORDS.get(node['class'], node['class'].lower())}")
            if len(node.get("column_names", ())) > 1:
                raise InputError(f"has a name with a dot, {'.'.join(node['column_names'])}")
            if node["class"] == "FUNCTION" and not self._is_pure(node):
                raise InputError(
                    f"calls {node['function_name']}, not a function of one record's values alone"
                )
        return nodes

    def _is_pure(self, call: Node) -> bool:
        name = call["function_name"].lower()
        # With one argument, age counts up to today, though DuckDB does not say so.
        if name == "age" and len(call.get("arguments", ())) < 2:
            return False
        kinds = [row[1:] for row in self._functions if row[0] == name]
        if any(kind == "scalar" for kind, _, _ in kinds):
            return name not in _OF_THE_ENGINE and any(how == "CONSISTENT" for _, how, _ in kinds)
        try:
            return bool(kinds) and all(
                kind == "macro" and self._checked_nodes(body) for kind, _, body in kinds
            )
        except InputError:
            return False


def nodes_in(tree: object, skipped: Collection[str] = ()) -> Iterator[Node]:
    """The tree's expressions, outermost first, without those under a skipped class."""
    if isinstance(tree, dict):
        if tree.get("class") in skipped:
            return
        if "class" in tree:
            yield tree
        tree = list(tree.values())
    for part in tree if isinstance(tree, list) else []:
        yield from nodes_in(part, skipped)
