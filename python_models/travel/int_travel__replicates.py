import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.travel.replicates import REPLICATES, replicates_table
from roadtally.steps.travel.survey import read_survey


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Each bootstrap replicate's weights, as multiples of the final ones."""
    settings = read_settings(dbt)
    if not settings.replicates:
        return REPLICATES.empty_table()
    survey = read_survey(
        dbt.ref("stg_survey__preset"),
        dbt.ref("stg_survey__households"),
        dbt.ref("stg_survey__persons"),
        dbt.ref("int_travel__design_weights"),
        dbt.ref("int_travel__day_sets"),
        dbt.ref("int_travel__dates"),
        dbt.ref("int_travel__margin_categories"),
        dbt.ref("int_travel__targets"),
    )
    weights, days = dbt.ref("int_travel__weights"), dbt.ref("int_travel__person_days")
    return replicates_table(survey, weights, settings, days)
