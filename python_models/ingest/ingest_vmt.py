import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.ingest.raw import all_or_nothing
from roadtally.ingest.vmt import ingest_vmt


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the vehicle miles and population once, into the tables of the source `checked_vmt`."""
    named = dbt.ref("stg_vmt__inputs").fetchall()
    with all_or_nothing(session):
        facts = ingest_vmt(session, read_settings(dbt), dbt.this.schema, named)
    return facts
