import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, prepare
from roadtally.steps.alcohol.chances import discriminant_chances


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Each person's chances of .01+ and .10+ by the 1986 method, fitted a year at a time."""
    prepare()
    return discriminant_chances(dbt.ref("int_alcohol__covariates"), dbt.threads)
