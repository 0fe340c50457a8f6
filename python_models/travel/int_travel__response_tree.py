import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.travel.nonresponse import NODES, tree_table


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The nodes of the tree of response rates."""
    # With --empty, no variable can be found or missed.
    if not len(dbt.ref("stg_survey__households")):
        return NODES.empty_table()
    return tree_table(
        dbt.ref("stg_survey__sample"),
        dict(dbt.ref("int_travel__response_statistics").select("variable, kind").fetchall()),
        read_settings(dbt),
    )
