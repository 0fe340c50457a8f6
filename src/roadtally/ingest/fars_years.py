"""The year of a FARS table that does not state it."""

import re
from collections.abc import Mapping
from pathlib import PurePosixPath

from roadtally.errors import InputError

# FARS began in 1975.
_FIRST_SHORT_YEAR = 75
_LONG_YEAR = re.compile(r"(?<!\d)(19[7-9]\d|20\d\d)(?!\d)")
_SHORT_YEAR = re.compile(r"(?:fars|rico|mi|acc|veh|per)[a-z]*[ _-]?(\d\d)(?:\.\w+)*$")


class UnknownYearError(InputError):
    pass


def four_digits(year: int) -> int:
    return year if year >= 100 else year + (1900 if year >= _FIRST_SHORT_YEAR else 2000)


def named_years(label: str) -> list[int]:
    """The years in a file's name and in those of its folders and zips, nearest first."""
    years = (_year_in(part) for part in reversed(PurePosixPath(label).parts))
    return list(dict.fromkeys(year for year in years if year))


def possible_years(label: str, accident_years: Mapping[str, set[int]]) -> list[int]:
    """The year of the accident table beside the file, or else those that its path names."""
    path = PurePosixPath(label)
    beside = {
        year
        for other, years in accident_years.items()
        if PurePosixPath(other).parent == path.parent
        and _year_in(PurePosixPath(other).name) == _year_in(path.name)
        for year in years
    }
    known = set().union(*accident_years.values())
    named = named_years(label)
    # Names can mislead: NHTSA's 2012 folder has MI2013DBF.zip, which holds 2012.
    years = sorted(beside) or [year for year in named if year in known] or named[:1] or [*known]
    if not years or (len(years) > 1 and (beside or not named)):
        raise UnknownYearError(
            f"{label}: its year cannot be told. Add a YEAR column, or put it in a folder that is "
            "named for the year, with that year's other tables."
        )
    return years


def _year_in(name: str) -> int | None:
    found = _LONG_YEAR.findall(name) or _SHORT_YEAR.findall(name.lower())
    return four_digits(int(found[0])) if len(set(found)) == 1 else None
