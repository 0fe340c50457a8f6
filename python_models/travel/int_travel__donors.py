import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.travel.donors import find_donors


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The hot deck's donor for each gap."""
    targets = dbt.ref("stg_survey__targets")
    return find_donors(
        dbt.ref("stg_survey__households"),
        dbt.ref("stg_survey__persons"),
        targets.filter("is_raked and margin <> 'total'").select("level, margin").fetchall(),
        read_settings(dbt.ref("stg_run__settings")),
    )
