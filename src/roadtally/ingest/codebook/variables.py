"""A decoded column, and which of its codes a setting names."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError
from roadtally.ingest.codebook.labels import amounts_of, numbers_in, yes_or_no
from roadtally.ingest.codebook.times import moment
from roadtally.ingest.formats.spelling import answer_key, answer_keys
from roadtally.ingest.formats.table import Column, Table, as_text

Kind = Literal["number", "category", "flag", "date", "time", "id"]

_NUMBER = r"^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$"
_LIKE_A_CODE = r"^(-[1-9]|-9+[5-9]|-?(7{2,}|8{2,})|9+[5-9](\.9+)?)$"


@dataclass(frozen=True)
class Variable:
    table: Table
    name: str
    kind: Kind
    codes: Column
    """Each record's text, with one spelling for a code. Codes for no answer are still here."""
    values: Column
    """Each record's answer in its real type, or null."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """By code, also for those that no record has."""
    missing: Mapping[str, str] = field(default_factory=dict)
    """The codes that are no answer, each with the reason, such as declared, preset or labeled."""
    meanings: Mapping[str, bool] = field(default_factory=dict)
    """By code, if every answer says yes or no."""
    is_ambiguous: bool = False
    """Whether its labels are other amounts than its codes, and read_as does not say which hold."""
    is_read_by_label: bool = False
    """Whether its values are its labels' amounts, so that a number in a setting is no code."""

    @cached_property
    def found(self) -> pa.Table:
        """Each `code` that a record has, in order, with its `key`, `value` and `records`."""
        rows = pa.table({"code": self.codes, "value": self.values}).filter(pc.is_valid(self.codes))
        found = rows.group_by(["code", "value"]).aggregate([([], "count_all")]).sort_by("code")
        found = found.rename_columns({"count_all": "records"})
        return found.append_column("key", answer_keys(found["code"]))

    @cached_property
    def answer_labels(self) -> dict[str, str]:
        return {code: label for code, label in self.labels.items() if code not in self.missing}

    @property
    def is_coded(self) -> bool:
        """Whether its numbers stand for something else, so that their sum means nothing."""
        if self.kind != "category" or not self.answer_labels:
            return False
        if as_numbers(pa.array([*self.answer_labels])) is None:
            return False
        return not self.meanings or any(float(code) != yes for code, yes in self.meanings.items())

    @cached_property
    def label_numbers(self) -> set[float]:
        return {number for label in self.answer_labels.values() for number in numbers_in(label)}

    def named(self, text: str, setting: str, by_amount: bool = True) -> list[str]:
        """The codes that a setting means by a code, a label, an amount, or yes or no."""
        key = answer_key(text)
        by_code = self._with_code(text)
        by_label = [code for code, label in self.labels.items() if answer_key(label) == key]
        # Nobody writes an amount as 01.
        if self.is_ambiguous and by_amount and re.fullmatch(r"0|[1-9][\d.]*", text):
            amounts = amounts_of(self.answer_labels)
            by_label += [code for code, amount in amounts.items() if amount == float(text)]
            if by_code and not by_label and float(text) in self.label_numbers:
                raise self.ambiguity(f'{setting} names "{text}" in it')
        if by_code and by_label and {*by_code} != {*by_label} and self.is_ambiguous:
            raise self.ambiguity(f'{setting} names "{text}" in it')
        by_meaning = [code for code, is_yes in self.meanings.items() if is_yes is yes_or_no(text)]
        if self.kind == "flag" and not by_code and not self.labels and key in ("0", "1"):
            by_meaning = [code for code, is_yes in self.meanings.items() if is_yes == (key == "1")]
        if self.kind == "flag" and by_code and by_code[0] in self.meanings:
            by_code = [c for c, one in self.meanings.items() if one == self.meanings[by_code[0]]]
        return list(dict.fromkeys(by_code or by_label or by_meaning))

    def _with_code(self, text: str) -> list[str]:
        found, key = self.found, answer_key(text)
        number = text.replace(",", ".") if pa.types.is_floating(self.values.type) else text
        value = None
        if self.kind in ("date", "time"):
            value = moment(self.table, text, self.values.type)
        elif is_numeric(self.values) and re.match(_NUMBER, number):
            value = pa.scalar(float(number))
        listed = [code for code in [*self.missing, *self.labels] if answer_key(code) == key]
        rows = found[:0] if value is None else found.filter(pc.equal(found["value"], value))
        if not rows and self.is_read_by_label:
            return [code for code in listed if code in self.missing]
        rows = rows or found.filter(pc.equal(pc.utf8_lower(found["code"]), text.lower().strip()))
        rows = rows or found.filter(pc.equal(found["key"], key))
        return list(rows["code"].to_pylist() or listed[:1])

    def is_among(self, codes: Sequence[str]) -> Column:
        """Null where there is no answer, unless its code is one of these."""
        is_named = pc.is_in(self.codes, pa.array(codes, pa.string()))
        return pc.if_else(pc.or_(is_named, pc.is_valid(self.values)), is_named, None)

    def as_sql(self, codes: Sequence[str]) -> list[str]:
        """The values of these codes, as DuckDB prints them."""
        rows = self.found.filter(pc.is_in(self.found["code"], pa.array(codes, pa.string())))
        return sorted({printed(one) for one in rows["value"].drop_null().to_pylist()})

    def answers(self) -> list[str]:
        """For a message: each answer's label, or its code."""
        codes = self.found.filter(pc.is_valid(self.found["value"]))["code"][:1000].to_pylist()
        return [self.labels.get(code, code) for code in codes]

    def ambiguity(self, use: str) -> InputError:
        if self.meanings:
            return InputError(
                f'{self.table.label}: the column "{self.name}" has codes for yes and no, and '
                f"{use}. To count those who said yes, write where: {{{self.name}: yes}}."
            )
        amounts = amounts_of(self.answer_labels)
        odd = [code for code in self.answer_labels if amounts.get(code) != float(code)]
        code = next((code for code in odd if code in amounts), odd[0])
        by_label = "label to use the labels' numbers (a range's lower end), or " * bool(amounts)
        return InputError(
            f'{self.table.label}: in the column "{self.name}", the code {code} is labeled '
            f'"{self.labels[code]}", and {use}. Say what is meant in the setting read_as, as in '
            f"read_as: {{{self.name}: {'label' if amounts else 'code'}}}: {by_label}code to use "
            "the codes."
        )

    def suspects(self) -> list[str]:
        """Answers without a label that look like codes for no answer, as -9 or a lone 9999 does."""
        rows = self.found.filter(pc.is_valid(self.found["value"]))
        if self.kind not in ("number", "category"):
            return []
        is_like = pc.match_substring_regex(rows["key"], _LIKE_A_CODE)
        if not pc.any(is_like).as_py() or (numbers := as_numbers(rows["code"])) is None:
            return []
        rows = rows.append_column("number", numbers)
        others = rows.filter(pc.invert(is_like))
        ends = pc.min_max(others["number"]).as_py()
        large = pc.sum(others.filter(pc.field("number") > 500)["records"]).as_py() or 0

        def is_suspect(number: float, records: int) -> bool:
            if number < 0:
                return bool((ends["min"] or 0) >= 0)
            # A real 99 has neighbors, and a real 999 is no commoner than all other large values.
            times = 3 if number < 990 else 2 if number < 9990 else 1
            is_far = ends["max"] is not None and number > times * ends["max"]
            return is_far or (number >= 990 and records > large + 4)

        return [
            row["code"]
            for row in rows.filter(is_like).to_pylist()
            if row["code"] not in self.labels and is_suspect(row["number"], row["records"])
        ]


def is_numeric(values: Column) -> bool:
    return bool(pa.types.is_integer(values.type) or pa.types.is_floating(values.type))


def as_numbers(text: Column) -> Column | None:
    """None unless every value is a number."""
    text = as_text(text)
    is_number = pc.all(pc.match_substring_regex(text, _NUMBER), min_count=0).as_py()
    return text.cast(pa.float64()) if is_number else None


def printed(value: Any) -> str:
    """A value as DuckDB casts it to text."""
    if hasattr(value, "total_seconds"):
        minutes, seconds = divmod(int(value.total_seconds()), 60)
        return f"{minutes // 60:02d}:{minutes % 60:02d}:{seconds:02d}"
    return str(value).lower() if isinstance(value, bool) else str(value)
