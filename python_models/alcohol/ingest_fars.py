import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.ingest.fars import ingest_fars


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the FARS files once, into the tables of the source `fars`."""
    return ingest_fars(session, read_settings(dbt.ref("stg_run__settings")), dbt.this.schema)
