import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.regression_fits import fit_regressions


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The coefficients of each regression in each imputation."""
    return fit_regressions(read_settings(dbt).regressions, dbt.ref("alcohol_people"))
