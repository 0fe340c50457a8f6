"""The sampling frame: strata, and the addresses that were invited."""

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.formats.dates import MONTHS, calendar_numbers, dates
from roadtally.ingest.formats.findings import Findings, rows
from roadtally.ingest.formats.integrity import (
    Labelled,
    check_linked,
    check_unique,
    counts,
    keys_of,
    repeated,
)
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.table import Table, by_value
from roadtally.ingest.named_tables import all_or_none, typed
from roadtally.ingest.survey_layout import TEXT

_DISPOSITIONS = ["respondent", "nonrespondent", "ineligible", "unknown"]


def strata_rows(table: Table) -> pa.Table:
    table.require_filled("households")
    all_or_none(table, "frame_count", "month")
    strata = pa.table(
        {
            "stratum": table.text("stratum"),
            "households": amounts(table, "households", allows_zero=False),
            "frame_count": amounts(table, "frame_count", allows_zero=False),
            "month": calendar_numbers(table, "month", MONTHS),
        }
    )
    keys = ["stratum", "month"] if table.has("month") else ["stratum"]
    check_unique(table.findings, table.label, strata, keys)
    changing = repeated(counts(strata, ["stratum", "households"]), ["stratum"])
    if changing and table.has("month"):
        table.findings.problems.append(
            f'{table.label}: column "households" changes from month to month in '
            f"{keys_of(changing, ['stratum'])}. Give one number for the year; only frame_count "
            "may change."
        )
    return strata


def sample_rows(table: Table) -> pa.Table:
    table.require_filled("disposition")
    all_or_none(table, "stratum", "mail_date")
    text = table.text("disposition")
    disposition = by_value(text, _disposition, TEXT)
    is_wrong = pc.and_(pc.is_null(disposition), pc.is_valid(text))
    table.refuse("disposition", is_wrong, f"is not one of {', '.join(_DISPOSITIONS)}")
    ids = {name: table.text(name) for name in ["household_id", "stratum"]}
    return typed(table, ids | {"disposition": disposition, "mail_date": dates(table, "mail_date")})


def check_respondents(findings: Findings, sample: Labelled, households: Labelled) -> None:
    """The sample's respondents are the survey's households, in the same strata."""
    keys = ["household_id"]
    invited = sample[1].select([*keys, "stratum", "disposition"])
    if invited["disposition"].null_count:
        return
    responded = invited.filter(pc.field("disposition") == "respondent")
    respondents = (f"{sample[0]} (respondents)", responded)
    check_linked(findings, respondents, households, keys)
    check_linked(findings, households, respondents, keys)
    if "stratum" in households[1].column_names:
        places = pc.index_in(responded["household_id"], households[1]["household_id"])
        is_moved = pc.not_equal(responded["stratum"], households[1]["stratum"].take(places))
        if moved := responded.filter(is_moved):
            findings.problems.append(
                f"{sample[0]} and {households[0]} disagree on the stratum of {rows(len(moved))}: "
                f"{keys_of(moved, keys)}. Give each household the stratum that it was drawn from."
            )


def _disposition(text: str) -> str | None:
    letters = "".join(filter(str.isalpha, text.lower()))
    return letters if letters in _DISPOSITIONS else None
