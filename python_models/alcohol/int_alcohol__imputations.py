import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.imputations import impute_people
from roadtally.steps.alcohol.years import with_columns


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Everyone's BACs, each year and area by itself or with the reference years."""
    settings = read_settings(dbt)
    usual, people = dbt.ref("int_alcohol__covariates"), dbt.ref("int_alcohol__people")
    covariates = with_columns(usual, people, settings.imputation_covariates)
    return impute_people(covariates, settings, dbt.threads)
