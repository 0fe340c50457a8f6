import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.ingest.vmt import ingest_vmt


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the table of vehicle miles once, into the tables of the source `vmt`."""
    return ingest_vmt(session, read_settings(dbt.ref("stg_run__settings")), dbt.this.schema)
