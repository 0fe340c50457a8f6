import pyarrow as pa

from roadtally.dbt_models import Dbt, Session, read_settings, store
from roadtally.kernels.alcohol.covariates import CELL_COLUMNS
from roadtally.sql import literal
from roadtally.steps.alcohol.yearly import KEYS, impute_year, people_from


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Everyone's BACs, each year and area by itself."""
    settings = read_settings(dbt.ref("stg_run__settings"))
    all_cells, all_people = dbt.ref("int_alcohol__cells"), dbt.ref("int_alcohol__people")
    years: list[pa.Table] = []
    for year, area in all_cells.select("year, area").distinct().order("year, area").fetchall():
        part = f"year = {year} and area = {literal(area)}"
        cells = all_cells.filter(part).select("cell", *CELL_COLUMNS)
        joined = all_people.filter(part).join(cells, ", ".join(CELL_COLUMNS))
        members = joined.select(*KEYS, "cell", "tested_bac").order(", ".join(KEYS)).to_arrow_table()
        people = people_from(cells.to_arrow_reader(100_000), members)
        imputations, beside = impute_year(people, members.select(KEYS), settings)
        for name, table in beside.items():
            store(session, dbt.this.schema, f"{dbt.this.identifier}__{name}", table, bool(years))
        years.append(imputations)
    return pa.concat_tables(years)
