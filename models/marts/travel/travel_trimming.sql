with counted as (
    select
        level,
        days,
        if(grouping(stratum) = 1, 'total', 'stratum') as breakdown,
        coalesce(stratum, 'all') as category,
        count(*) as n,
        if(grouping(stratum) = 1, null, min(cap)) as cap,
        count(*) filter (is_mild_outlier) as mild_outliers,
        count(*) filter (is_over_cap) as over_cap,
        count(*) filter (is_capped) as capped,
        if(grouping(stratum) = 1, null, max(cap_factor)) as cap_factor,
        count(*) filter (is_at_floor) as at_floor
    from {{ ref('int_travel__stage_weights') }}
    group by level, days, rollup(stratum)
    union all by name
    select
        level,
        days,
        margin as breakdown,
        category,
        respondents as n,
        mild_outliers,
        over_cap,
        capped,
        at_floor
    from {{ ref('int_travel__margin_sums') }}
    where is_raked and margin not in ('stratum', 'total')
)

select * from counted
semi join (
    select * from {{ ref('int_travel__weights') }}
    where cap is not null or {{ var('weight_bounds', none) is not none }}
) using (level, days)
order by level asc, days desc, breakdown asc, category asc
