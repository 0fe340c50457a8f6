import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings
from roadtally.steps.alcohol.kept_columns import kept_columns
from roadtally.steps.alcohol.regression_fits import fit_regressions


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The coefficients of each regression in each imputation."""
    kept = kept_columns(dbt.ref("config_alcohol__kept_columns"))
    known = dbt.ref("config_alcohol__modelled_columns").select("column_name").fetchall()
    people, modelled = dbt.ref("alcohol_people"), {name for (name,) in known}
    crashes, years = dbt.ref("alcohol_crashes"), dbt.ref("int_alcohol__impaired_years")
    return fit_regressions(read_settings(dbt).regressions, people, crashes, years, kept, modelled)
