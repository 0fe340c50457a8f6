import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.travel.donors import find_donors


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The hot deck's donor for each gap."""
    raked = dbt.ref("int_travel__margin_parts").filter("is_raked and margin <> 'total'")
    columns = dbt.ref("int_travel__columns").filter("level = home_level")
    return find_donors(
        dbt.ref("int_travel__donor_pools"),
        columns.select("level, column_name").fetchall(),
        raked.select("level, column_name").fetchall(),
        read_settings(dbt),
    )
