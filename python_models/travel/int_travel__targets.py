import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.travel.checks import check_targets
from roadtally.steps.travel.survey import read_survey
from roadtally.steps.travel.targets import reconciled_targets


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The raking's targets, checked, and made to agree where they overlap."""
    dbt.ref("check_travel__ready")
    survey = read_survey(
        dbt.ref("stg_survey__preset"),
        dbt.ref("stg_survey__households"),
        dbt.ref("stg_survey__persons"),
        dbt.ref("int_travel__design_weights"),
        dbt.ref("int_travel__day_sets"),
        dbt.ref("int_travel__dates"),
        dbt.ref("int_travel__margin_categories"),
        dbt.ref("int_travel__margin_counts").filter("is_raked"),
    )
    settings = read_settings(dbt)
    check_targets(survey, dbt.ref("int_travel__margin_totals").df(), settings)
    return reconciled_targets(survey, settings)
