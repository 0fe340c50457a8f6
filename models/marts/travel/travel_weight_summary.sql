with stages as not materialized (
    select
        method,
        level,
        days,
        household_no,
        'final' as stage,
        set_weight as weight
    from {{ ref('int_travel__set_weights') }}
    where
        level != 'vehicle'
        and (level != 'day' or (select has_days from {{ ref('int_travel__design') }}))
    union all by name
    select
        'computed' as method,
        level,
        days,
        household_no,
        unnest(if(level = 'household', ['design', 'raked'], ['household', 'raked'])) as stage,
        unnest(
            if(level = 'household', [design, household_raked], [household_trimmed, person_raked])
        ) as weight
    from {{ ref('int_travel__stage_weights') }}
    where level != 'diarist'
    union all by name
    -- The plan's trip weight, before any factors by purpose.
    select
        diaries.method,
        'trip' as level,
        diaries.days,
        diaries.household_no,
        'annual' as stage,
        diaries.weight * diaries.annual_days as weight
    from {{ ref('stg_survey__trips') }}
    inner join {{ ref('int_travel__person_days') }} as diaries using (day_no)
),

weights as not materialized (
    select
        stages.*,
        households.stratum
    from stages
    inner join {{ ref('stg_survey__households') }} as households using (household_no)
),

summaries as (
    select
        *,
        'total' as breakdown,
        'all' as stratum
    from ({{ roadtally.weight_summary('stages', 'weight', ['method', 'level', 'days', 'stage']) }})
    union all by name
    select
        *,
        'stratum' as breakdown
    from ({{ roadtally.weight_summary(
        'weights', 'weight', ['method', 'level', 'days', 'stage', 'stratum']
    ) }})
)

select
    method,
    level,
    days,
    stage,
    breakdown,
    stratum as category,
    n,
    sum,
    mean,
    min,
    max,
    sd,
    cv,
    uwe,
    effective_n
from summaries
order by method asc, level asc, days desc, stage asc, breakdown desc, category asc
