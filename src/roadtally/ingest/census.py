"""What is particular to the Census Bureau's tables: their areas, notes and margins of error."""

import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError
from roadtally.ingest.formats.headers import Layout, column_name
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.table import NO_TEXT, Column, Table
from roadtally.kernels.arrays import Floats

# The ACS gives margins of error at 90%.
_QUANTILE = 1.645
_ESTIMATE = r"[a-z]+\d\w*_\d+p?e"
# 0400000US01 is the state 01.
_GEO_ID = r"^\d{3}\w{4}US(\d+)$"
# In place of a number, a download has a sign such as ***** or (X), and the API a negative code.
_ANNOTATION = r"^(\*+|-|N|\(X\)|-(2{9}|3{9}|5{9}|6{9}|8{9}|9{9})(\.0+)?)$"


class WideLayout(Layout):
    """A wide table, which must not be a table as data.census.gov shows it."""

    def matches(self, row: Sequence[str]) -> int:
        """That table's header goes before its rows, which start with the categories' names."""
        return super().matches(row) + len(self.columns) * _is_view(row)

    def chosen(self, header: Sequence[str], label: str) -> dict[int, str]:
        if _is_view(header) and not set(self.columns) <= set(self.names(header)):
            raise InputError(
                f"{label} is a table as data.census.gov shows it, with a row for each category. "
                'Take its ZIP download instead, and give the file that ends in "-Data.csv". In '
                "target_tables, name its columns by their codes, such as S0802_C01_001E."
            )
        return super().chosen(header, label)


def _is_view(header: Sequence[str]) -> bool:
    return any(column_name(cell) == "label (grouping)" for cell in header[:2])


def drop_captions(table: Table) -> None:
    if "geo_id" in table.columns:
        is_caption = pc.is_in(table.text("geo_id"), pa.array(["Geography", "id"]))
        table.drop(is_caption, "The Census Bureau's second header is left out.")


def fips_codes(areas: Column) -> Column:
    return pc.replace_substring_regex(areas, _GEO_ID, r"\1")


def refuse_annotations(table: Table, name: str) -> None:
    """An estimate that the Bureau withheld is not zero."""
    if re.fullmatch(_ESTIMATE, name):
        fault = "has the Census Bureau's mark for an estimate that is not available"
        remedy = "Take the five-year table, or that of a larger area."
        table.refuse(name, pc.match_substring_regex(table.text(name), _ANNOTATION), fault, remedy)
        table.findings.raise_problems()


def error_of_sum(table: Table, names: Sequence[str], estimates: Sequence[Floats]) -> Floats:
    """The standard error of each row's sum of these columns; zero where none is given.

    As the Bureau advises, of the estimates that are zero only the largest margin counts.
    """
    errors, is_zero = np.array([_error(table, name) for name in names]), np.equal(estimates, 0)
    of_zeros = np.where(is_zero, errors, 0).max(axis=0)
    return np.asarray(np.linalg.norm([of_zeros, *np.where(is_zero, 0, errors)], axis=0))


def _error(table: Table, name: str) -> Floats:
    twin = column_name(name)[:-1] + "m"
    if not re.fullmatch(_ESTIMATE, column_name(name)) or twin not in table.columns:
        return np.zeros(len(table))
    text = table.text(twin)
    is_annotation = pc.match_substring_regex(text, _ANNOTATION)
    note = "The Census Bureau gives no margin of error, so the estimate is taken as exact."
    table.note_values(twin, note, text, is_annotation)
    table.replace(twin, pc.if_else(is_annotation, NO_TEXT, text))
    return np.asarray(amounts(table, twin).fill_null(0).to_numpy() / _QUANTILE)
