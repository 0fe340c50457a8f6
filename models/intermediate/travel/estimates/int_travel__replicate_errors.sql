-- A person's trips share their replicates' factors, so they are added up first.
with sums as (
    select
        table_no,
        group_no,
        method,
        days,
        is_mean,
        weighted_as as level,
        weighted_no as record_no,
        coalesce(sum(weight * value), 0) as wy,
        coalesce(sum(weight) filter (value is not null), 0) as w
    from {{ ref('int_travel__group_values') }}
    where
        (method = 'computed' and {{ var('replicates') | int }} > 0)
        or (method = 'published' and {{ var('replicate_scale', none) is not none }})
    group by all
    -- In one order, so that the last digits of the sums below repeat.
    order by record_no, table_no, group_no, method, days
),

replicated as (
    select
        sums.* exclude (level, record_no),
        unnest(replicates.factors) as factor,
        generate_subscripts(replicates.factors, 1) as replicate
    from sums
    inner join {{ ref('int_travel__replicate_factors') }} as replicates
        using (method, level, days, record_no)
),

estimates as (
    select
        table_no,
        group_no,
        method,
        days,
        sum(factor * wy) / if(is_mean, nullif(sum(factor * w), 0), 1) as replicate_estimate
    from replicated
    group by table_no, group_no, method, days, is_mean, replicate
    order by replicate
)

select
    table_no,
    group_no,
    method,
    days,
    {{ replicate_se(
        'replicate_estimate', 'estimate',
        "if(method = 'published', " ~ (var('replicate_scale', none) or 'null') ~ "::double, null)"
    ) }} as replicate_se,
    {{ replicate_df("method = 'computed'") }} as replicate_df
from estimates
inner join {{ ref('int_travel__taylor_estimates') }} using (table_no, group_no, method, days)
group by table_no, group_no, method, days
