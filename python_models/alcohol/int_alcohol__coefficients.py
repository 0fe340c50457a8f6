import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.imputations import fit_coefficients
from roadtally.steps.alcohol.years import with_columns


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The fit that the imputations are drawn from."""
    # That model checks that each year has tests, and more waits on it.
    dbt.ref("int_alcohol__imputations")
    settings = read_settings(dbt)
    usual, people = dbt.ref("int_alcohol__covariates"), dbt.ref("int_alcohol__people")
    return fit_coefficients(with_columns(usual, people, settings.imputation_covariates), settings)
