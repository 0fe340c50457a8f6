import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.imputations import impute_hidden
from roadtally.steps.alcohol.years import with_columns


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Test results that were hidden and imputed again, by a model that never saw them."""
    settings = read_settings(dbt)
    usual, people = dbt.ref("int_alcohol__covariates"), dbt.ref("int_alcohol__people")
    covariates = with_columns(usual, people, settings.imputation_covariates)
    return impute_hidden(covariates, settings, dbt.threads)
