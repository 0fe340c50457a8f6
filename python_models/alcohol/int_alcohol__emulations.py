import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.emulations import emulate_people


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Everyone's BACs as NHTSA is likely to impute them."""
    bands = dbt.ref("config_alcohol__bands").filter("subject = 'estimates'")
    lows = bands.select("low").distinct().order("low").fetchall()
    return emulate_people(
        dbt.ref("int_alcohol__years"),
        dbt.ref("int_alcohol__covariates"),
        dbt.ref("int_alcohol__people"),
        [low for (low,) in lows],
        read_settings(dbt).seed,
        dbt.threads,
    )
