"""Categories in plain words, and in the order in which a reader expects them."""

import calendar
import csv
import json
import re
from collections.abc import Mapping
from functools import cache

from roadtally.project import PROJECT_DIR

_NUMBER = r"\d+(?:\.\d+)?k?"
_RANGES = {
    rf"^(?:lt|under)_({_NUMBER})$": r"under \1",
    rf"^({_NUMBER})[_-]({_NUMBER})(?=$|_)": r"\1 to \2",
    rf"^({_NUMBER})(?:_plus|p|\+)$": r"\1 or more",
    r"_plus$": " or more",
    "_": " ",
}
_WORDS = {
    "light_truck_van": "light truck or van",
    "school_church": "school or church",
    "social_recreational": "social or recreational",
    "work_related": "work-related",
    "zero_trips": "no trips",
}
_WEEK = [calendar.day_name[(number - 1) % 7] for number in range(7)]
# Words that have an order of their own. Those of the last row come after any other.
_SCALES = [
    *[name.lower() for name in [*_WEEK, *calendar.month_name[1:]]],
    *["low", "med", "medium", "mid", "middle", "high"],
    *["high_school_or_less", "some_college", "bachelor_plus"],
]
_LAST = ["other", "none", "not_asked", "unknown"]


def _seed(name: str) -> list[dict[str, str]]:
    with (PROJECT_DIR / f"seeds/{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@cache
def fars_labels() -> dict[tuple[str, str], tuple[str, int]]:
    """By column and category, the fact sheet's label and its place."""
    return {
        (row["breakdown"], row["category"]): (row["label"], int(row["category_order"]))
        for row in _seed("alcohol/fact_sheet_categories")
    }


def in_words(category: str) -> str:
    for pattern, words in _RANGES.items():
        category = re.sub(pattern, words, _WORDS.get(category, category))
    return category


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def natural_order(category: str) -> tuple[object, ...]:
    """2 comes before 10, under_16 before 16_20, low before high, and other last."""
    if category in _SCALES:
        return (1, _SCALES.index(category))
    if category in _LAST:
        return (3, _LAST.index(category))
    if number := re.search(r"\d+(?:\.\d+)?", category):
        is_under = category.startswith(("lt_", "under", "less", "<"))
        return (
            0,
            "" if is_under else category[: number.start()],
            not is_under,
            float(number[0]),
            category,
        )
    return (2, category)


class MarginLabels:
    """A survey's margins, such as income+size, and their categories."""

    def __init__(self, facts: Mapping[str, str]) -> None:
        self.known: dict[tuple[str, str], str] = {}
        if facts["survey_layout"] == "nhts":
            for row in _seed("nhts/nhts_strata"):
                self.known["stratum", row["stratum"]] = row["description"].title()
        # A code means nothing to a reader, but the heading of its column of targets may.
        for table in json.loads(facts["target_tables"]):
            for code, column in table["categories"].items():
                if code.isdigit() and isinstance(column, str):
                    self.known[table["margin"].lower(), code] = f"{code} ({column})"

    def margin(self, margin: str) -> str:
        return capitalised(" by ".join(margin.replace("_", " ").split("+")))

    def category(self, margin: str, category: str, is_calendar: bool) -> str:
        if is_calendar and category.isdigit():
            names = _WEEK if margin == "day" else calendar.month_name[1:]
            return names[int(category) - 1]
        parts = _parts(margin, category)
        words = [self.known.get((name, one), in_words(one)) for name, one in parts]
        named = [
            f"{name.replace('_', ' ')} {said}" if said.isdigit() and len(parts) > 1 else said
            for (name, _), said in zip(parts, words, strict=True)
        ]
        return capitalised(", ".join(named))

    def order(self, margin: str, category: str) -> tuple[object, ...]:
        return (margin, *(natural_order(one) for _, one in _parts(margin, category)))


def _parts(margin: str, category: str) -> list[tuple[str, str]]:
    """A category may end in +, as 3+ does. If it still cannot be split, it is taken whole."""
    names, values = margin.split("+"), re.split(r"\+(?=[^+])", category)
    return (
        list(zip(names, values, strict=True)) if len(names) == len(values) else [(margin, category)]
    )
