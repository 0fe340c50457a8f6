import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.ingest.fars import ingest_fars
from roadtally.ingest.raw import all_or_nothing


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the FARS files once, into the tables of the source `fars`."""
    with all_or_nothing(session):
        facts = ingest_fars(session, read_settings(dbt), dbt.this.schema, dbt.threads)
    return facts
