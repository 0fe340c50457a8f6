select
    level,
    days,
    margin,
    category,
    respondents,
    target,
    raked,
    achieved,
    achieved / target - 1 as drift,
    source
from {{ ref('int_travel__margin_sums') }}
where is_raked
order by level asc, days desc, margin asc, category asc
