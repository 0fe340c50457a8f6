import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, prepare
from roadtally.steps.travel.public_sums import restored_columns


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The coarsened columns that are sums or differences of released ones."""
    prepare()
    columns, values = dbt.ref("int_travel__public_columns"), dbt.ref("int_travel__public_values")
    return restored_columns(columns, values)
