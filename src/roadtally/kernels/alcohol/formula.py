"""Regression formulas. They are parsed, never evaluated: a factor is one of three fixed forms."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from roadtally.errors import InputError

Constant = str | float | bool
MAX_CROSSED = 6

_NAME = r"[A-Za-z_]\w*"
_VALUE = r"""(?:'[^']*'|"[^"]*"|[\w.-]+)"""
_COLUMN = re.compile(rf"({_NAME})")
_CATEGORY = re.compile(rf"category\s*\(\s*({_NAME})\s*\)", re.IGNORECASE)
_COMPARISON = re.compile(rf"({_NAME})\s*(<=|>=|==|!=|<|>|=)\s*({_VALUE})")
_BAND = re.compile(rf"({_NAME})\s+between\s+({_VALUE})\s+and\s+({_VALUE})", re.IGNORECASE)
_NUMBER = re.compile(r"-?(\d{1,15}\.?\d*|\.\d+)")


@dataclass(frozen=True)
class Factor:
    """A column as it is, as a category, or put to tests that must all hold."""

    label: str
    column: str
    tests: tuple[tuple[str, Constant], ...] = ()
    is_category: bool = False


Term = tuple[Factor, ...]
# The terms of a law's effect.
TREATED = Factor("treated", "treated")
STATE, YEAR = (Factor(name, name, is_category=True) for name in ["state", "year"])
# Not terms, but known of each record: in a Poisson model, and with a law.
EXPOSURE, LAW_YEAR = (Factor(name, name) for name in ["exposure", "law_year"])


@dataclass(frozen=True)
class Formula:
    outcome: Factor
    terms: tuple[Term, ...]

    @property
    def factors(self) -> list[Factor]:
        """The outcome, then each other factor once."""
        return list(dict.fromkeys([self.outcome, *(one for term in self.terms for one in term)]))


def parse_formula(text: str) -> Formula:
    sides = _split(text, "~")
    if len(sides) != 2:
        raise InputError('A formula needs one "~", as in "bac >= 8 ~ sex + age".')
    outcome = _factor(sides[0])
    terms: dict[frozenset[Factor], Term] = {}
    for part in _split(sides[1], "+"):
        for term in _crossed(part) if part != "1" else []:
            terms.setdefault(frozenset(term), term)
    if any(outcome in term for term in terms):
        raise InputError(f'"{outcome.label}" is on both sides. Remove it from the right.')
    return Formula(outcome, tuple(sorted(terms.values(), key=len)))


def _crossed(text: str) -> Iterator[Term]:
    """`a:b` is one term; `a*b` is `a + b + a:b`."""
    products = [[_factor(one) for one in _split(part, ":")] for part in _split(text, "*")]
    if len(products) > MAX_CROSSED:
        raise InputError(f'"{text}" crosses more than {MAX_CROSSED} terms. Cross fewer.')
    for size in range(1, len(products) + 1):
        for chosen in combinations(products, size):
            yield tuple(dict.fromkeys(factor for product in chosen for factor in product))


def _split(text: str, separator: str) -> list[str]:
    """Split outside quotes and parentheses."""
    parts = [""]
    depth = 0
    for token in re.findall(r"""'[^']*'|"[^"]*"|.""", text, re.DOTALL):
        depth += (token == "(") - (token == ")")
        if token == separator and depth == 0:
            parts.append("")
        else:
            parts[-1] += token
    return [part.strip() for part in parts]


def _factor(text: str) -> Factor:
    bare = text[1:-1].strip() if text.startswith("(") and text.endswith(")") else text
    if found := _COLUMN.fullmatch(bare) or _CATEGORY.fullmatch(bare):
        column = found[1].lower()
        return Factor(column, column, is_category=found.re is _CATEGORY)
    if found := _COMPARISON.fullmatch(bare):
        column, operator = found[1].lower(), found[2].replace("==", "=")
        return Factor(f"{column} {operator} {found[3]}", column, ((operator, _constant(found[3])),))
    if found := _BAND.fullmatch(bare):
        column = found[1].lower()
        tests = ((">=", _constant(found[2])), ("<=", _constant(found[3])))
        return Factor(f"{column} between {found[2]} and {found[3]}", column, tests)
    raise InputError(
        f'The term "{text}" is not understood. Write a column, category(column), a comparison '
        'such as "bac >= 8" or "bac between 1 and 7", and join them with +, : or *.'
    )


def _constant(text: str) -> Constant:
    if _NUMBER.fullmatch(text):
        return float(text)
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    return text[1:-1] if text[0] in "'\"" else text
