import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.imputations import impute_people
from roadtally.steps.alcohol.years import each_year


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Everyone's BACs, each year and area by itself."""
    return impute_people(each_year(dbt.ref("int_alcohol__covariates")), read_settings(dbt))
