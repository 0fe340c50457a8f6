import json

import pyarrow as pa

from roadtally import FORMAT_VERSION, __version__
from roadtally.dbt_models import Dbt, Session, read_settings


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The version, and every setting as JSON."""
    settings = read_settings(dbt.ref("stg_run__settings")).model_dump(mode="json", by_alias=True)
    facts = {"version": __version__, "format_version": str(FORMAT_VERSION)} | {
        name: value if isinstance(value, str) else json.dumps(value, sort_keys=True)
        for name, value in settings.items()
    }
    return pa.table({"name": list(facts), "value": list(facts.values())})
