select
    level,
    stage,
    count(*) as cells,
    count(*) filter (records = 1) as unique_cells,
    count(*) filter (is_rare) as rare_cells,
    cast(coalesce(sum(records) filter (is_rare), 0) as bigint) as rare_records
from {{ ref('int_travel__key_cells') }}
group by level, stage
order by level, stage
