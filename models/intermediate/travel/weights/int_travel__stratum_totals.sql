with respondents as (
    select
        stratum,
        count(*) as respondents
    from {{ ref('stg_survey__households') }}
    group by stratum
),

targets as (
    select
        category as stratum,
        max(target) as households
    from {{ ref('int_travel__margin_counts') }}
    where level = 'household' and margin = 'stratum' and is_raked
    group by category
)

select
    stratum,
    coalesce(strata.households, targets.households) as households,
    respondents.respondents,
    coalesce(strata.households, targets.households) / respondents.respondents as equal_weight
from respondents
left join {{ ref('stg_survey__strata') }} as strata using (stratum)
left join targets using (stratum)
order by stratum
