import pyarrow as pa

from roadtally.alcohol.covariates import CELL_COLUMNS
from roadtally.alcohol.yearly import KEYS, impute_year
from roadtally.dbt_models import Dbt, Session, read_settings, store
from roadtally.sql import literal


def model(dbt: Dbt, session: Session) -> pa.Table:
    """Everyone's BACs, each year and area by itself."""
    settings = read_settings(dbt.ref("stg_run__settings"))
    all_cells, all_people = dbt.ref("int_alcohol__cells"), dbt.ref("int_alcohol__people")
    results = []
    for year, area in all_cells.select("year, area").distinct().order("year, area").fetchall():
        part = f"year = {year} and area = {literal(area)}"
        cells = all_cells.filter(part).select("cell", *CELL_COLUMNS)
        members = all_people.filter(part).join(cells, ", ".join(CELL_COLUMNS))
        members = members.select(*KEYS, "cell", "tested_bac").order(", ".join(KEYS))
        results.append(
            impute_year(cells.order("cell").to_arrow_table(), members.to_arrow_table(), settings)
        )
    tables = {name: pa.concat_tables(one[name] for one in results) for name in results[0]}
    imputations = tables.pop("imputations")
    for name, table in tables.items():
        store(session, dbt.this.schema, f"{dbt.this.identifier}__{name}", table)
    return imputations
