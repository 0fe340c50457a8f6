import pyarrow as pa

from roadtally.alcohol.regression_runs import fit_regressions
from roadtally.dbt_models import Dbt, Session, read_settings, store


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The coefficients of each regression in each imputation."""
    settings = read_settings(dbt.ref("stg_run__settings"))
    fits, notes = fit_regressions(settings.regressions, dbt.ref("alcohol_people"))
    store(session, dbt.this.schema, f"{dbt.this.identifier}__notes", notes)
    return fits
