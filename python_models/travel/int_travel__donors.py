import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.travel.donors import Answers, find_donors


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The hot deck's donor for each gap."""
    answers = Answers(
        dbt.ref("int_travel__records"),
        dbt.ref("stg_survey__columns"),
        dbt.ref("int_travel__given_answers"),
        dbt.ref("int_travel__values"),
    )
    raked = dbt.ref("int_travel__margin_parts").filter("is_raked and margin <> 'total'")
    return find_donors(answers, raked.select("level, column_name").fetchall(), read_settings(dbt))
