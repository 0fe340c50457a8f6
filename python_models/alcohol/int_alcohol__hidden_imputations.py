import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.imputations import impute_hidden
from roadtally.steps.alcohol.years import each_year


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Test results that were hidden and imputed again, by a model that never saw them."""
    return impute_hidden(each_year(dbt.ref("int_alcohol__covariates")), read_settings(dbt))
