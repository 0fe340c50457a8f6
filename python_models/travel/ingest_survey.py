import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.ingest.survey import ingest_survey


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads the survey's files once, into the tables of the source `survey`."""
    return ingest_survey(session, read_settings(dbt.ref("stg_run__settings")), dbt.this.schema)
