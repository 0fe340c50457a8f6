import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.imputations import fit_coefficients
from roadtally.steps.alcohol.years import each_year


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The fit that the imputations are drawn from."""
    return fit_coefficients(each_year(dbt.ref("int_alcohol__covariates")), read_settings(dbt))
