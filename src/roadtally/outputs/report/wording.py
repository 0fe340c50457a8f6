"""Numbers in sentences."""

from typing import Any


def half_up(value: Any, decimals: int = 0) -> Any:
    """As SQL and the workbook round. For a number or a column of them."""
    sign = 1 - 2 * (value < 0)
    return sign * ((abs(value) * 10**decimals + 0.5) // 1) / 10**decimals + 0.0


def whole(value: float) -> str:
    return f"{half_up(value):,.0f}"


def points(share: float) -> str:
    return f"{half_up(100 * share, 1):.1f}"


def percent(share: float) -> str:
    return f"{points(share)}%"


def ordinal(number: int) -> str:
    ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10)
    return f"{number}{ending or 'th'}"
