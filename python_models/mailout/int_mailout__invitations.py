import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.travel.invitations import plan_mailout


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Invitations by stratum, month and mailing day."""
    settings = read_settings(dbt)
    return plan_mailout(dbt.ref("int_mailout__goals").df(), settings)
