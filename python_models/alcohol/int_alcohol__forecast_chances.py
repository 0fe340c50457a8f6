import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.forecasts import forecast_chances


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Each driver's chance of reaching each band in one of NHTSA's imputations."""
    bands = dbt.ref("config_alcohol__bands").filter("subject = 'estimates'")
    lows = bands.select("low").distinct().order("low").fetchall()
    return forecast_chances(
        dbt.ref("int_alcohol__forecast_years"),
        dbt.ref("int_alcohol__covariates"),
        dbt.ref("int_alcohol__people"),
        [low for (low,) in lows],
        read_settings(dbt).seed,
    )
