import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, all_settings, read_settings
from roadtally.ingest.raw import all_or_nothing
from roadtally.ingest.survey import ingest_survey
from roadtally.ingest.synthetic import check_one_origin


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the survey's files once, into the tables of the source `survey`."""
    usual = dbt.ref("breakdowns").filter("subject = 'travel' and breakdown <> 'total'")
    breakdowns = [name for (name,) in usual.select("breakdown").fetchall()]
    check_one_origin(session, all_settings(dbt))
    with all_or_nothing(session):
        facts = ingest_survey(session, read_settings(dbt), dbt.this.schema, breakdowns)
    return facts
