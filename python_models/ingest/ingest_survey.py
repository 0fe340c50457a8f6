import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, all_settings, read_settings
from roadtally.ingest.raw import all_or_nothing
from roadtally.ingest.survey import ingest_survey
from roadtally.ingest.synthetic import check_one_origin


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Reads and decodes the survey once, into the tables of the source `checked_survey`."""
    named = dbt.ref("stg_survey__inputs").fetchall()
    usual = dbt.ref("breakdowns").filter("subject = 'travel' and breakdown <> 'total'")
    breakdowns = [name for (name,) in usual.select("breakdown").fetchall()]
    measures = dbt.ref("usual_measures").to_arrow_table().to_pylist()
    ages = dbt.ref("config_run__age_groups").select("age, age_group").fetchall()
    check_one_origin(session, all_settings(dbt))
    with all_or_nothing(session):
        schema = dbt.this.schema
        facts = ingest_survey(
            session, read_settings(dbt), schema, breakdowns, measures, ages, named
        )
    return facts
