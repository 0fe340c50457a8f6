select
    level,
    stage,
    cell,
    records,
    population
from {{ ref('int_travel__key_cells') }}
where is_rare
order by level, stage, records, cell
