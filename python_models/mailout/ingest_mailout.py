import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.ingest.mailout import ingest_mailout


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the yields and their strata once, into the tables of the source `mailout`."""
    return ingest_mailout(session, read_settings(dbt.ref("stg_run__settings")), dbt.this.schema)
