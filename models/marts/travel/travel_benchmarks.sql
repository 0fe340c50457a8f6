select
    level,
    days,
    margin,
    category,
    is_raked,
    respondents,
    respondents / sum(respondents) over whole as unweighted_share,
    design / sum(design) over whole as design_share,
    achieved / sum(achieved) over whole as weighted_share,
    target_share as benchmark_share
from {{ ref('int_travel__margin_sums') }}
window whole as (partition by level, days, margin)
order by level asc, days desc, margin asc, category asc
