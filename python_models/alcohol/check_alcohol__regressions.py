import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.kept_columns import kept_columns
from roadtally.steps.alcohol.regression_fits import check_regressions


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Stops the build if a regression does not fit the records' columns and values."""
    kept = kept_columns(dbt.ref("config_alcohol__kept_columns"))
    check_regressions(read_settings(dbt).regressions, dbt.ref("int_alcohol__people"), kept)
    return pa.schema({"problem": pa.string()}).empty_table()
