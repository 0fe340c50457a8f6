"""A table of mailing yields, and the strata beside it, to the raw tables."""

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.dbt_models import Session
from roadtally.ingest.formats.dates import DAYS, MONTHS, calendar_numbers
from roadtally.ingest.formats.headers import Layout
from roadtally.ingest.formats.integrity import check_linked, check_unique, counts
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.spelling import clean_ids, lower_categories, spell_alike
from roadtally.ingest.formats.table import Table
from roadtally.ingest.formats.warehouse import Named, open_named
from roadtally.ingest.frame import strata_rows
from roadtally.ingest.named_tables import all_or_none, open_table, read_named
from roadtally.ingest.raw import demo_path, finish, write
from roadtally.ingest.survey_layout import CONTRACTS, layout_of
from roadtally.settings import Settings

_REQUIRED = ["stratum", "mail_day", "travel_day", "yield"]
_YIELDS = Layout("yields", [*_REQUIRED, "month"], keeps_others=False)


def ingest_mailout(
    session: Session, settings: Settings, schema: str, named: Named = ()
) -> pa.Table:
    """Write yields, mailout_strata and mailout_notes, and give the facts for run_info."""
    with (
        open_named(session, named)
        if "yields" in settings.inputs
        else open_table(settings.yields_path or demo_path("survey"), "yields_path", "yields")
    ) as inputs:
        tables = {}
        for layout, required in [
            (layout_of("strata"), CONTRACTS["strata"].required),
            (_YIELDS, _REQUIRED),
        ]:
            with inputs.findings.collecting():
                tables[layout.name] = read_named(inputs, layout)
                tables[layout.name].require(required)
                clean_ids(tables[layout.name], "stratum")
                lower_categories(tables[layout.name], "stratum")
    inputs.findings.raise_problems()
    spell_alike(tables.values(), "stratum")
    yields = _yield_rows(tables["yields"])
    strata = counts(strata_rows(tables["strata"]), ["stratum", "households"]).drop_columns(
        "count_all"
    )
    both = (tables["yields"].label, yields), (tables["strata"].label, strata)
    check_linked(inputs.findings, both[0], both[1], ["stratum"])
    check_linked(inputs.findings, both[1], both[0], ["stratum"])
    inputs.findings.raise_problems()
    write(session, schema, "yields", yields, ["stratum", "month", "mail_day", "travel_day"])
    write(session, schema, "mailout_strata", strata, ["stratum"])
    return finish(session, schema, "mailout", inputs)


def _yield_rows(table: Table) -> pa.Table:
    for name in ["mail_day", "travel_day", "yield"]:
        table.require_filled(name)
    all_or_none(table, "month")
    yields = pa.table(
        {
            "stratum": table.text("stratum"),
            "mail_day": calendar_numbers(table, "mail_day", DAYS),
            "travel_day": calendar_numbers(table, "travel_day", DAYS),
            "yield": amounts(table, "yield", allows_percent=True),
            "month": calendar_numbers(table, "month", MONTHS),
        }
    )
    remedy = "A yield is completes per invitation: write 0.02 or 2%."
    table.refuse("yield", pc.greater(yields["yield"], 1), "is above 1", remedy)
    keys = ["stratum", "mail_day", "travel_day", *["month"] * table.has("month")]
    check_unique(table.findings, table.label, yields, keys)
    return yields
