select
    level,
    days,
    stage,
    step,
    worst_miss
from {{ side_table('int_travel__weights', 'steps') }}
order by level asc, days desc, stage asc, step asc
