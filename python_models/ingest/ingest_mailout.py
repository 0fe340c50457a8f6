import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.ingest.mailout import ingest_mailout
from roadtally.ingest.raw import all_or_nothing


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the yields and their strata once, into the tables of the source `mailout`."""
    with all_or_nothing(session):
        facts = ingest_mailout(session, read_settings(dbt), dbt.this.schema)
    return facts
