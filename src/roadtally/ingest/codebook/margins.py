"""Targets and merges, spelled so that SQL can match them to the columns that they name."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import combinations, islice, pairwise

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.codebook.book import Codebook
from roadtally.ingest.codebook.variables import Variable, is_numeric, printed
from roadtally.ingest.formats.dates import DAYS, MONTHS, number_in
from roadtally.ingest.formats.headers import column_name
from roadtally.ingest.formats.limits import MAX_CATEGORIES, MAX_TARGETS, check_limit
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.spelling import answer_key, respell
from roadtally.ingest.formats.table import Column, Table, by_value
from roadtally.ingest.survey_layout import CONTRACTS, NUMBER, PARENTS, TEXT
from roadtally.settings import Settings

# The survey's spelling of a category, or None if the survey has no such category.
Speller = Callable[[str], str | None]

_LEVELS = {
    **dict.fromkeys(["household", "households", "hh"], "household"),
    **dict.fromkeys(["person", "persons", "people"], "person"),
}
_CALENDAR = {"day": DAYS, "month": MONTHS}
_MOST_SPLITS = 1000
_MERGES = pa.schema(dict.fromkeys(["margin", "category", "new_category"], TEXT))


def named_categories(
    tables: Mapping[str, Table], settings: Settings, usual_breakdowns: Sequence[str]
) -> dict[str, set[str]]:
    """Each column of a margin or a breakdown, and what its targets and merges may name."""
    pairs = [(name, "") for name in [*usual_breakdowns, *settings.travel_breakdowns]]
    for name in {"targets", "benchmarks"} & {*tables}:
        margins, categories = (tables[name].text(one).to_pylist() for one in ["margin", "category"])
        pairs += zip(margins, categories if name == "targets" else [""] * len(margins), strict=True)
    for wide in settings.target_tables:
        pairs += [(wide.margin, str(category)) for category in wide.categories]
        pairs += [(name, "") for name in wide.by]
    for margin, merges in settings.merge_categories.items():
        pairs += [(margin, str(one)) for members in merges.values() for one in members]
    named: dict[str, set[str]] = defaultdict(set)
    for margin, category in pairs:
        names, parts = _margin_name(margin or "").split("+"), (category or "").split("+")
        for position, name in enumerate(names):
            own = [parts[position]] if len(parts) == len(names) else [category or "", *parts]
            named[name].update(map(answer_key, own))
    return dict(named)


@dataclass
class Margins:
    """A target may name a category by its code or by its label."""

    book: Codebook
    _spellers: dict[tuple[str, str], Speller] = field(default_factory=dict)

    def targets(self, table: Table) -> pa.Table:
        check_limit(table.label, len(table), MAX_TARGETS, "targets")
        levels = _levels(table)
        margins = by_value(table.text("margin"), _margin_name, TEXT)
        for name in ["margin", "target"]:
            table.require_filled(name)
        is_total = pc.equal(margins, "total")
        table.replace("category", pc.if_else(is_total, "all", table.text("category")))
        table.require_filled("category")
        given = zip(
            *(one.to_pylist() for one in (levels, margins, table.text("category"))), strict=True
        )
        parts = [self._parts(*row) if all(row) else None for row in given]
        categories = [one and "+".join(one) for one in parts]
        respell(table, "category", pa.chunked_array([categories], TEXT))
        columns = {"level": levels, "margin": margins, "category": table.text("category")}
        for name, kind in CONTRACTS[table.layout.name].columns.items():
            if name not in columns:
                is_number = kind == NUMBER
                columns[name] = (
                    amounts(table, name, allows_percent=True) if is_number else table.text(name)
                )
        return pa.table(columns | {"parts": pa.array(parts, pa.list_(TEXT))})

    def merges(self, targets: Sequence[pa.Table]) -> pa.Table:
        """The new category of each that merge_categories names. The first that lists it wins."""
        # A merge may name a category that has a target but no respondent.
        levels, known = defaultdict(set), defaultdict(set)
        for row in (row for table in targets for row in table.to_pylist() if row["parts"]):
            names = zip(row["margin"].split("+"), row["parts"], strict=False)
            for name, category in [(row["margin"], row["category"]), *names]:
                levels[name].add(row["level"])
                known[name].add(category)
        merged: dict[tuple[str, str], str] = {}
        for given, merges in self.book.settings.merge_categories.items():
            margin = _margin_name(given)
            for new, text in ((new, printed(one)) for new, old in merges.items() for one in old):
                # The calendar's margins have no rows here.
                spellings = {
                    level: self._parts(level, margin, text)
                    for level in levels[margin] or ["person"]
                }
                for parts in spellings.values():
                    merged.setdefault((margin, "+".join(parts)), printed(new).strip().lower())
                is_known = any(
                    "+".join(parts) in known[margin] or self._is_in_survey(level, margin, parts)
                    for level, parts in spellings.items()
                )
                if not is_known and known[margin]:
                    self.book.note_absent("merge_categories", margin, text, sorted(known[margin]))
        rows = [dict(zip(_MERGES.names, (*key, new), strict=True)) for key, new in merged.items()]
        return pa.Table.from_pylist(rows, _MERGES)

    def _is_in_survey(self, level: str, margin: str, parts: Sequence[str]) -> bool:
        names = margin.split("+")
        return len(names) == len(parts) and all(
            part == "unknown" or self._speller(level, name)(part)
            for name, part in zip(names, parts, strict=True)
        )

    def _parts(self, level: str, margin: str, category: str) -> list[str]:
        """A category may hold a plus itself, as in 75k+, so every way to split it is tried."""
        spellers = [self._speller(level, name) for name in margin.split("+")]
        pluses = [found.start() for found in re.finditer(r"\+", category)]
        splits = [
            [category[start + 1 : end] for start, end in pairwise([-1, *cuts, len(category)])]
            for cuts in islice(combinations(pluses, len(spellers) - 1), _MOST_SPLITS)
        ]
        if not splits:
            return [column_name(category)]

        def fit(parts: Iterable[str]) -> tuple[int, int]:
            known = sum(bool(spell(part)) for spell, part in zip(spellers, parts, strict=True))
            return known, sum(bool(re.match(r"\s*[^+\s]", part)) for part in parts)

        pairs = zip(spellers, max(splits, key=fit), strict=True)
        return [spell(part) or _plain(part) for spell, part in pairs]

    def _speller(self, level: str, name: str) -> Speller:
        if (level, name) not in self._spellers:
            place = self.book.find(name, PARENTS[level])
            is_ours = name in self.book.calendar or (place and place in self.book.preset.sources)
            if not place or (name in _CALENDAR and is_ours):
                self._spellers[level, name] = partial(_calendar_code, _CALENDAR.get(name, []))
            else:
                variable = self.book.variable(*place)
                label = f'{variable.table.label}, column "{name}"'
                check_limit(label, len(variable.found), MAX_CATEGORIES, "categories")
                self._spellers[level, name] = cache(partial(_category, variable))
        return self._spellers[level, name]


def _category(variable: Variable, text: str) -> str | None:
    codes = variable.named(text, "a target or a merge", by_amount=False)
    if not codes:
        return None
    if codes[0] in variable.missing:
        return "unknown"
    if variable.kind == "flag":
        return min(codes)
    # A code that has a label, but no respondent, has no value to print.
    fallback = answer_key(codes[0]) if is_numeric(variable.values) else codes[0]
    return next(iter(variable.as_sql(codes)), fallback)


def _plain(category: str) -> str:
    """A category that no respondent has, with one spelling for its target and any merge."""
    return answer_key(column_name(category))


def _calendar_code(names: list[str], category: str) -> str | None:
    number = number_in(names, category)
    return f"{number:02d}" if number else None


def _margin_name(margin: str) -> str:
    return "+".join(map(column_name, margin.split("+")))


def _levels(table: Table) -> Column:
    table.require_filled("level")
    text = table.text("level")
    levels = by_value(text, lambda level: _LEVELS.get(level.lower()), TEXT)
    is_wrong = pc.and_(pc.is_null(levels), pc.is_valid(text))
    table.refuse("level", is_wrong, 'is neither "household" nor "person"')
    return levels
