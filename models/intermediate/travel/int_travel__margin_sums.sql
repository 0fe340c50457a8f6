-- Each category's target beside its weights at each stage, and what trimming did to them.
with sums as (
    select
        level,
        days,
        cells.margin,
        cells.category,
        sum(stages.design) as design,
        sum(weights.raked_weight) as raked,
        sum(weights.weight) as achieved,
        {{ trimming_counts('weights') }}
    from {{ ref('int_travel__cells') }} as cells
    inner join {{ ref('int_travel__weights') }} as weights using (level, _row)
    inner join {{ ref('int_travel__stage_weights') }} as stages using (level, days, _row)
    group by all
)

select * replace (coalesce(sums.design, 0) as design, coalesce(sums.achieved, 0) as achieved)
from {{ ref('int_travel__margin_counts') }}
left join sums using (level, days, margin, category)
