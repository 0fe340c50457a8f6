"""Limits on what is read, each far above real use. docs/inputs.md lists them."""

from roadtally.errors import InputError

MEGABYTE = 2**20
MAX_FILES = 100_000
MAX_ZIP_DEPTH = 3
MAX_FILE_BYTES = 4096 * MEGABYTE
# Real tables unpack to less than 50 times their packed size.
MAX_UNPACKING_RATIO = 200
SMALL_FILE_BYTES = 64 * MEGABYTE
MAX_WORKBOOK_BYTES = 128 * MEGABYTE
MAX_SHEET_CELLS = 25_000_000
MAX_LINE_BYTES = 4 * MEGABYTE
# That of Python's csv module, held for every format alike.
MAX_CELL_CHARACTERS = 131_072
# As many as Excel has. The Census Bureau's API gives tables of over 2,000.
MAX_COLUMNS = 16_384
MAX_CELLS = 500_000_000
MAX_CATEGORIES = 10_000
# Raking solves a dense system with a row and a column for each.
MAX_TARGETS = 3_000


def check_limit(label: str, count: int, most: int, things: str) -> None:
    if count > most:
        raise InputError(
            f"{label}: more than {most:,} {things}, which is the limit. "
            "Check that this is the right input, or make it smaller."
        )


def check_cell(place: str, length: int) -> None:
    check_limit(place, length, MAX_CELL_CHARACTERS, "characters in a cell")


def most_unpacked(packed_bytes: int) -> int:
    return min(MAX_FILE_BYTES, max(SMALL_FILE_BYTES, MAX_UNPACKING_RATIO * packed_bytes))


def most_unpacked_in_all(packed_bytes: int) -> int:
    """For all that one zip holds, through any zips inside it."""
    return 2 * max(SMALL_FILE_BYTES, MAX_UNPACKING_RATIO * packed_bytes)
