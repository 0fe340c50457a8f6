with weights as (
    select
        weights.*,
        households.stratum
    from {{ ref('int_travel__weights') }} as weights
    left join {{ ref('stg_survey__persons') }} as persons
        on weights._row = persons._row and weights.level = 'person'
    inner join {{ ref('stg_survey__households') }} as households
        on coalesce(persons._household, weights._row) = households._row
),

counted as (
    select
        level,
        days,
        if(grouping(stratum) = 1, 'total', 'stratum') as breakdown,
        coalesce(stratum, 'all') as category,
        count(*) as n,
        if(grouping(stratum) = 1, null, max(cap)) as cap,
        {{ trimming_counts('weights') }}
    from weights
    group by level, days, rollup(stratum)
    union all by name
    select
        level,
        days,
        margin as breakdown,
        category,
        respondents as n,
        is_trimmed,
        mild_outliers,
        over_cap,
        capped
    from {{ ref('int_travel__margin_sums') }}
    where is_raked and margin not in ('stratum', 'total')
)

select * exclude (is_trimmed)
from counted
where is_trimmed
order by level asc, days desc, breakdown asc, category asc
