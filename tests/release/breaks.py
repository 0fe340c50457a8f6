"""The only ways in which today's code may differ from the last release: those in the changelog."""

import re
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Break:
    words: str
    """CHANGELOG.md must have them."""
    check: str
    """The first argument of the call to `assert_only_breaks` that finds the difference."""
    pattern: str
    """Matches the differences that it excuses, as a failing test prints them. One must match."""
    settings: dict = field(default_factory=dict)
    """An upgrade step that the synthetic build needs. Its check is "warnings synthetic", and its
    pattern matches the warning which shows that the step was needed."""


BREAKS = [
    Break("`intervals` defaults to null", "defaults", r"^intervals: taylor -> None$"),
    Break("`intervals` defaults to null", "settings own_survey", r"^intervals: taylor -> None$"),
    Break("`intervals` defaults to null", "settings real", r"^intervals: taylor -> None$"),
    Break("use `preferred_weight`", "functions", r"^travel_(total|mean|ratio|quantile) weight: "),
    Break("are booleans", "mart_columns own_survey", r"'is_(worker|driver|driving)', 'VARCHAR'"),
    Break("are booleans", "file_columns own_survey", r"'is_(worker|driver|driving)', 'string'"),
    # The nation's columns stood beside Alaska's.
    Break("the workbook is about the nation", "sheet_columns real", r"', 'United States"),
    Break(
        "A rare combination of keys stops the build",
        "warnings synthetic",
        r"combinations? of",
        settings={"accept": ["rare_combinations"]},
    ),
    # Counting persons.csv gave back the size that was coarsened.
    Break(
        "would give back a coarsened or withheld column",
        "warnings synthetic",
        r"combinations? of",
        settings={"public_coarsen": {}},
    ),
]


def assert_only_breaks(check, differences):
    differences = sorted(map(str, differences))
    patterns = [one.pattern for one in BREAKS if one.check == check]
    unlisted = [one for one in differences if not any(re.search(p, one) for p in patterns)]
    assert not unlisted, f'No break of the check "{check}" excuses:\n' + "\n".join(unlisted)
    assert_needed(check, differences)


def assert_needed(check, found):
    for one in (one for one in BREAKS if one.check == check):
        assert any(re.search(one.pattern, text) for text in found), f"No longer needed: {one}"


def changes(old, new):
    """The entries of a mapping that are gone or have another value."""
    return [
        f"{name}: {value} -> {new.get(name, 'gone')}"
        for name, value in old.items()
        if new.get(name, "gone") != value
    ]
