with records as (
    select *
    from {{ ref('int_travel__margin_categories') }}
    inner join {{ ref('int_travel__stage_weights') }} using (level, record_no)
),

sums as (
    select
        level,
        days,
        margin,
        category,
        sum(design) as design,
        sum(raked_weight) as raked,
        sum(final) as achieved,
        sum(household_trimmed) as by_households,
        count(*) filter (is_at_floor) as at_floor,
        count(*) filter (is_mild_outlier) as mild_outliers,
        count(*) filter (is_over_cap) as over_cap,
        count(*) filter (is_capped) as capped
    from {{ by_margin('records') }}
    group by all
)

select
    counts.* replace (coalesce(agreed.target, counts.target) as target),
    sums.* exclude (level, days, margin, category, design, achieved),
    coalesce(sums.design, 0) as design,
    coalesce(sums.achieved, 0) as achieved
from {{ ref('int_travel__margin_counts') }} as counts
left join {{ ref('int_travel__targets') }} as agreed using (level, days, margin, category)
left join sums using (level, days, margin, category)
