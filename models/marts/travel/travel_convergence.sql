select
    level,
    days,
    stage,
    step,
    worst_miss
from {{ ref('int_travel__raking_steps') }}
order by level asc, days desc, stage asc, step asc
