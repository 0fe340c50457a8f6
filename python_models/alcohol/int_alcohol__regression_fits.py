import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings, store
from roadtally.steps.alcohol.regression_fits import fit_regressions


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The coefficients of each regression in each imputation."""
    settings = read_settings(dbt.ref("stg_run__settings"))
    fits, notes = fit_regressions(settings.regressions, dbt.ref("alcohol_people"))
    store(session, dbt.this.schema, f"{dbt.this.identifier}__notes", notes)
    return fits
