"""The keys of a table of states and years."""

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.formats.numbers import integers
from roadtally.ingest.formats.spelling import category_key
from roadtally.ingest.formats.table import Column, Table, by_value
from roadtally.states import state_rows

_NATIONAL = r"(?i)^(u\.?s\.?a?\.?|united states|national|grand)? ?(total)?$"


def state_years(table: Table) -> pa.Table:
    """Each row's postal code and year. Rows of national totals are dropped from the table."""
    table.require(["state", "year"])
    is_national = pc.match_substring_regex(table.text("state"), _NATIONAL).fill_null(False)
    table.drop(is_national, "A row of national totals is left out.")
    table.require_filled("year")
    years = integers(table, "year", pa.int32())
    is_outside = pc.or_(pc.less(years, 1900), pc.greater(years, 2099))
    table.refuse("year", is_outside, "is not a year of four digits")
    return pa.table({"state": postal_codes(table), "year": years})


def postal_codes(table: Table) -> Column:
    table.require_filled("state")
    codes = {category_key(one): row["state"] for row in state_rows() for one in row.values()}
    # FARS numbers Puerto Rico 43, but its FIPS code is 72; FHWA's tables shorten the District.
    codes |= {"72": "PR", "dist. of columbia": "DC", "dist. of col.": "DC", "d.c.": "DC"}
    text = table.text("state")
    states = by_value(text, lambda state: codes.get(category_key(state)), pa.string())
    is_wrong = pc.and_(pc.is_null(states), pc.is_valid(text))
    table.refuse("state", is_wrong, "is not a state", "Use postal codes, FIPS codes or full names.")
    return states
