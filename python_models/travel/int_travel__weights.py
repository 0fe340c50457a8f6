import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings, store
from roadtally.errors import raise_together
from roadtally.steps.travel.checks import category_problems, setting_problems, total_problems
from roadtally.steps.travel.plan import Survey, read_cells
from roadtally.steps.travel.weights import weigh_survey


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Raked and trimmed weights of households and people, for each set of days."""
    settings = read_settings(dbt.ref("stg_run__settings"))
    facts = dict(dbt.ref("ingest_survey").fetchall())
    is_nhts = facts["survey_layout"] == "nhts"
    staged = dbt.ref("stg_survey__households")
    design = dbt.ref("int_travel__design_weights").select("_row, design_weight")
    households = staged.select("_row, stratum, variance_stratum, travel_date").join(design, "_row")
    counts = dbt.ref("int_travel__margin_counts").filter("is_raked").df()
    totals = dbt.ref("int_travel__totals").df()
    has_dates = len(staged.filter("travel_date is not null")) > 0
    raise_together(
        [
            *total_problems(totals, counts),
            *category_problems(counts),
            *setting_problems(settings, counts, is_nhts, has_dates),
        ]
    )

    homes = dbt.ref("stg_survey__persons").order("_row").select("_household").df()["_household"]
    cells = read_cells(dbt.ref("int_travel__cells"), counts)
    survey = Survey(is_nhts, households.order("_row").df(), homes.to_numpy(), cells, counts)
    weighting = weigh_survey(survey, dbt.ref("int_travel__runs").df(), settings)
    store(session, dbt.this.schema, "int_travel__weights__steps", weighting.steps)
    store(session, dbt.this.schema, "int_travel__weights__notes", weighting.notes)
    return weighting.weights
