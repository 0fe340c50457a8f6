"""What the values of a kept FARS column are: numbers, or codes, some of which mean unknown."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from duckdb import DuckDBPyRelation

from roadtally.sql import identifier

# FARS fills a field with nines for unknown, ends them in 5 to 8 for its other gaps, and fills it
# with eights, or sevens, where it does not apply.
_LIKE_UNKNOWN = re.compile(r"9+[5-9]|8+|9|7{3,}")


@dataclass(frozen=True)
class KeptColumn:
    name: str
    is_local: bool
    """Whether each state has its own meanings for the values, as for counties."""
    is_number: bool
    """Whether the seeds list it as a column of numbers. Its codes are then null already."""
    ranges: list[dict[str, int]] | None
    """The values that do not mean unknown, by year. None if no seed knows the column."""

    def unknown_codes(self, people: DuckDBPyRelation) -> list[tuple[int, float]]:
        """Each year's values that mean unknown. Without a seed, the widest that look like it."""
        column = identifier(self.name)
        years = people.filter(f"isfinite({column})").aggregate(f"year, list(distinct {column})")
        return sorted(
            (year, value)
            for year, values in years.fetchall()
            for highest in [max(values)]
            for value in values
            if self._is_unknown(year, value, highest)
        )

    def _is_unknown(self, year: int, value: float, highest: float) -> bool:
        if self.ranges is None:
            digits = str(int(value))
            return len(digits) == len(str(int(highest))) and bool(_LIKE_UNKNOWN.fullmatch(digits))
        return not any(
            one["first_year"] <= year <= one["last_year"]
            and one["lowest"] <= value <= one["highest"]
            for one in self.ranges
        )


Kept = Mapping[str, KeptColumn]


def kept_columns(rows: DuckDBPyRelation) -> Kept:
    listed = rows.select("column_name, is_local, is_number, ranges").fetchall()
    return {row[0]: KeptColumn(*row) for row in listed}
