import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.imputations import fit_coefficients
from roadtally.steps.alcohol.years import each_year


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The fit that the imputations are drawn from."""
    # That model checks that each year has tests, and more waits on it.
    dbt.ref("int_alcohol__imputations")
    return fit_coefficients(each_year(dbt.ref("int_alcohol__covariates")), read_settings(dbt))
