import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.ingest.mailout import ingest_mailout
from roadtally.ingest.raw import all_or_nothing


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the yields and their strata once, into the tables of the source `checked_mailout`."""
    named = dbt.ref("stg_mailout__inputs").fetchall()
    with all_or_nothing(session):
        facts = ingest_mailout(session, read_settings(dbt), dbt.this.schema, named)
    return facts
