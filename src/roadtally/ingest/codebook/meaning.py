"""An expression, rewritten so that it means what the codebook says.

A comparison with a constant knows the column's labels and its codes for no answer. A result that
depends on a missing input is missing.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial, reduce
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, suggestion
from roadtally.ingest.codebook.book import Codebook, Place
from roadtally.ingest.codebook.expressions import Evaluator, Expression, Node, nodes_in
from roadtally.ingest.codebook.labels import amounts_of
from roadtally.ingest.codebook.times import moment
from roadtally.ingest.codebook.variables import Variable, as_numbers, is_numeric
from roadtally.ingest.formats.spelling import answer_key
from roadtally.ingest.formats.table import Column, by_value

# What each comparison for equality makes of `test`: whether the value is one of those named.
_EQUALITIES = {
    "COMPARE_EQUAL": "test",
    "COMPARE_IN": "test",
    "COMPARE_NOTEQUAL": "not test",
    "COMPARE_NOT_IN": "not test",
    "COMPARE_NOT_DISTINCT_FROM": "coalesce(test, false)",
    "COMPARE_DISTINCT_FROM": "not coalesce(test, false)",
}
_OPERANDS = ["input", "lower", "upper", "left", "right"]


@dataclass
class Reading:
    """One expression, on the records of one level."""

    book: Codebook
    evaluator: Evaluator
    level: str
    expression: Expression
    places: dict[str, Place] = field(default_factory=dict)
    """Where each column that it names is."""
    named_codes: dict[str, set[str]] = field(default_factory=dict)
    """By column, the codes that it tests for."""
    as_amounts: set[str] = field(default_factory=set)
    """The columns that it does more with than test for a code."""
    _inputs: dict[str, Column] = field(default_factory=dict)
    _origins: dict[str, str] = field(default_factory=dict)

    def values(self) -> Column:
        homes, setting = self.book.homes(self.level), self.expression.setting
        for name in self.expression.columns:
            if not (place := self.book.find(name, homes)):
                known = {column for home in homes for column in self.book.tables[home].columns}
                raise InputError(
                    f'The setting {setting} reads "{name}", which no {self.level} has.'
                    f"{suggestion(name, known)} Text takes single quotes."
                )
            self.places[name], self.named_codes[name] = place, set()
        tree = self._guarded(self._resolved(self.expression.tree))
        self._inputs["none"] = pa.nulls(len(self.book.tables[self.level]))
        return self.evaluator.values(self.expression, tree, pa.table(self._inputs))

    def variable(self, name: str) -> Variable:
        return self.book.variable(*self.places[name])

    def passed_down(self, name: str, column: Column) -> Column:
        return self.book.passed_down(column, self.places[name][0], self.level)

    def _input(self, name: str, column: Column) -> Node:
        key = f"{name} {len(self._inputs)}"
        self._inputs[key], self._origins[key] = self.passed_down(name, column), name
        return {"class": "COLUMN_REF", "type": "COLUMN_REF", "column_names": [key]}

    def _resolved(self, node: Any) -> Any:
        if isinstance(node, list):
            return [self._resolved(part) for part in node]
        if not isinstance(node, dict):
            return node
        if "class" in node and (resolved := self._comparison(node) or self._column(node)):
            return resolved
        if node.get("function_name") == "if" and len(node["arguments"]) == 3:
            parts = (self._resolved(one["expression"]) for one in node["arguments"])
            return self.evaluator.node(
                "case when a then b else c end", **dict(zip("abc", parts, strict=True))
            )
        tests_null = node.get("type") in ("OPERATOR_IS_NULL", "OPERATOR_IS_NOT_NULL")
        if tests_null and (name := _name(node["children"][0])):
            return node | {"children": [self._input(name, self.variable(name).values)]}
        return {key: self._resolved(part) for key, part in node.items()}

    def _column(self, node: Node) -> Node | None:
        if not (name := _name(node)):
            return None
        variable = self.variable(name)
        if variable.is_ambiguous:
            raise variable.ambiguity(f"{self.expression.setting} computes with it")
        self.as_amounts.add(name)
        return self._input(name, variable.values)

    def _comparison(self, node: Node) -> Node | None:
        """A comparison of one column with constants, or None for anything else."""
        if not node["type"].startswith("COMPARE_"):
            return None
        keys = [key for key in _OPERANDS if key in node]
        sides = node.get("children") or [node[key] for key in keys]
        others = [side for side in sides if _constant(side) is None]
        constants = [text for side in sides if (text := _constant(side)) is not None]
        if len(others) != 1 or not constants:
            return None
        [other], default = others, None
        if node["type"] in _EQUALITIES:
            if other["type"] == "OPERATOR_COALESCE" and len(other["children"]) == 2:
                other, default = other["children"][0], _constant(other["children"][1])
                other = other if default is not None else {}
            if name := _name(other):
                test = self._test(name, constants, default)
                return self.evaluator.node(_EQUALITIES[node["type"]], test=test)
        elif name := _name(other):
            return node | dict(zip(keys, self._ordered(name, sides), strict=True))
        return None

    def _test(self, name: str, constants: list[str], default: str | None) -> Node:
        variable, setting, codes = self.variable(name), self.expression.setting, []
        is_default = {text: answer_key(text) == answer_key(default) for text in constants}
        for text in constants:
            named = variable.named(text, setting)
            if not named and not is_default[text]:
                self.book.note_absent(setting, name, text, variable.answers())
            codes += named
        self.named_codes[name].update(codes)
        test = self._input(name, variable.is_among(codes))
        if default is None:
            return test
        is_met = any(is_default.values()) or not {*codes}.isdisjoint(
            variable.named(default, setting)
        )
        return self.evaluator.node(f"coalesce(test, {is_met})", test=test)

    def _ordered(self, name: str, sides: list[Node]) -> Iterator[Node]:
        """The sides of a <, > or between, in the terms of its constants."""
        variable, setting = self.variable(name), self.expression.setting
        constants = [text for side in sides if (text := _constant(side)) is not None]
        values, numbers = variable.values, as_numbers(pa.array(constants))
        self.as_amounts.add(name)
        if variable.is_ambiguous and numbers is not None:
            values = _by_code_or_label(variable, constants, setting)
        elif not is_numeric(values) and variable.kind in ("category", "flag", "id"):
            digits = as_numbers(pc.if_else(pc.is_valid(values), variable.codes, None))
            if numbers is not None and digits is not None:
                values = digits
            elif variable.kind == "category" and all(text[:1].isdigit() for text in constants):
                _refuse_text_order(variable, constants[0], setting)
        for side in sides:
            text = _constant(side)
            if text is None:
                yield self._input(name, values)
            elif variable.kind not in ("date", "time"):
                yield side
            elif (value := moment(variable.table, text, values.type)) is not None:
                yield self._input(name, pa.chunked_array([pa.repeat(value, len(values))]))
            else:
                raise InputError(
                    f'The setting {setting} compares the {variable.kind}s of "{name}" with '
                    f"\"{text}\". Write a time as '15:00' or '3:00 PM', and a date as "
                    "'2024-02-01'."
                )

    def _guarded(self, tree: Node) -> Node:
        """SQL takes an unknown condition for false, and functions such as concat skip a null."""
        tested = {
            self._origins[key]
            for node in nodes_in(tree)
            if any(word in node["type"] for word in ["IS_NULL", "NOT_NULL", "COALESCE", "DISTINCT"])
            for key in filter(None, map(_name, nodes_in(node)))
        }

        def is_unknown(nodes: Iterator[Node]) -> Node | None:
            names = sorted({self._origins[key] for key in map(_name, nodes) if key} - tested)
            tests = [self._input(name, self._is_unknown(name)) for name in names]
            either = lambda a, b: self.evaluator.node("a or b", a=a, b=b)  # noqa: E731
            return reduce(either, tests) if tests else None

        def guard(node: Any) -> Any:
            if isinstance(node, list):
                return [guard(part) for part in node]
            if not isinstance(node, dict):
                return node
            inner = {key: guard(part) for key, part in node.items()}
            if node.get("class") == "CASE":
                checks = []
                for plain, check in zip(node["case_checks"], inner["case_checks"], strict=True):
                    checks.append(check)
                    if unknown := is_unknown(nodes_in(plain["when_expr"])):
                        checks += self.evaluator.node(
                            "case when a is null and b and c is distinct from d then null end",
                            a=check["when_expr"], b=unknown, c=plain["then_expr"], d=node,
                        )["case_checks"]  # fmt: skip
                return inner | {"case_checks": checks}
            is_call = node.get("class") == "FUNCTION" and not node["is_operator"]
            if is_call and (unknown := is_unknown(nodes_in(node, skipped=("CASE", "CONJUNCTION")))):
                return self.evaluator.node("case when a then null else b end", a=unknown, b=inner)
            return inner

        return dict(guard(tree))

    def _is_unknown(self, name: str) -> Column:
        return pc.is_null(self.variable(name).is_among(sorted(self.named_codes[name])))


def _refuse_text_order(variable: Variable, constant: str, setting: str) -> None:
    """As text, 10 comes before 2, and 7:30 after 12:00. Values of one form are in order."""
    form = partial(re.sub, r"\d", "0")
    codes = variable.found.filter(pc.field("value").is_valid())["code"].to_pylist()
    if any(not form(code).startswith(form(constant)) for code in codes) or constant.isdigit():
        forms = Counter(map(form, codes))
        odd = sorted(codes, key=lambda code: (code.isdigit(), forms[form(code)]))[0]
        raise InputError(
            f'The setting {setting} compares "{variable.name}" with "{constant}", but the column '
            f'is text, as {variable.table.label} has values such as "{odd}". Correct those, list '
            "them in missing_values, or name the values that count with in (...)."
        )


def _by_code_or_label(variable: Variable, constants: list[str], setting: str) -> Column:
    """Amounts if the constants are those of labels alone, and codes if they are codes alone."""
    codes = {float(code): code for code in variable.answer_labels}
    numbers = {float(text) for text in constants}
    is_padded = all(text.startswith("0") and text != "0" for text in constants)
    if numbers <= {*codes} and (is_padded or numbers.isdisjoint(variable.label_numbers)):
        return variable.values.cast(pa.float64())
    amounts = amounts_of(variable.answer_labels)
    values = by_value(variable.codes, amounts.get, pa.float64())
    is_whole = values.null_count == variable.values.null_count
    if (
        is_whole
        and numbers <= variable.label_numbers | {*amounts.values()}
        and numbers.isdisjoint(codes)
    ):
        return values
    raise variable.ambiguity(f"{setting} compares it with {' and '.join(constants)}")


def _name(node: Node) -> str | None:
    return str(node["column_names"][0]).lower() if node.get("class") == "COLUMN_REF" else None


def _constant(node: Node) -> str | None:
    text = node.get("literal", {})
    return str(text.get("text", "")) if text and text["kind"] != "NULL_LITERAL" else None
