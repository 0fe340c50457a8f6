import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, all_settings, read_settings
from roadtally.ingest.fars import ingest_fars
from roadtally.ingest.raw import all_or_nothing
from roadtally.ingest.synthetic import check_one_origin


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the FARS files once, into the tables of the source `checked_fars`."""
    named = dbt.ref("stg_fars__inputs").fetchall()
    check_one_origin(session, all_settings(dbt))
    with all_or_nothing(session):
        facts = ingest_fars(session, read_settings(dbt), dbt.this.schema, dbt.threads, named)
    return facts
