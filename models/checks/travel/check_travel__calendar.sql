with households as (
    select * from {{ ref('stg_survey__households') }}
),

steps as (
    select
        steps.*,
        households.household_id,
        avg(steps.design_weight) over (partition by households.month)
        > 3 * avg(steps.design_weight) over () as is_in_thin_month
    from {{ ref('int_travel__design_steps') }} as steps
    inner join households using (household_no)
),

weekends as (
    select
        weights.method,
        sum(weights.weight) filter (days.day_of_week in (1, 7)) / sum(weights.weight) as share
    from {{ ref('int_travel__person_days') }} as weights
    inner join {{ ref('stg_survey__days') }} as days using (day_no)
    where weights.days = 7 and days.day_of_week is not null
    group by all
),

lacking as (
    select distinct
        days,
        lacks,
        lacks_trips
    from {{ ref('int_travel__day_sets') }}
    where lacks is not null
),

odd_households as (
    select
        household_id,
        unnest([
            case when has_merged_months then 'merged_months' end,
            case when has_merged_days then 'merged_days' end,
            case when is_in_thin_month then 'thin_month' end
        ]) as code
    from steps
    union all
    select
        household_id,
        'holiday' as code
    from {{ ref('int_travel__dates') }}
    inner join households using (household_no)
    where is_holiday
),

findings as (
    select
        code,
        count(*) as row_count,
        min(household_id) as example
    from odd_households
    where code is not null
    group by code
    union all by name
    select
        if(lacks_trips, 'lacks_trips', 'lacks_days') as code,
        json_object('lacks', lacks, 'days', days) as details,
        days as only_days,
        case when lacks_trips then 'trip' end as from_level
    from lacking
    union all by name
    select
        if(
            method = 'computed' and not (select has_days from {{ ref('int_travel__design') }}),
            'weekends_not_raked', 'weekends_out_of_balance'
        ) as code,
        json_object('percent', printf('%.0f', 100 * coalesce(share, 0)), 'method', method)
            as details,
        7 as only_days,
        method as only_method,
        'trip' as from_level
    from weekends
    where
        abs(coalesce(share, 0) - 2 / 7) > 0.03
        and exists (select 1 from {{ ref('stg_survey__trips') }})
        and not exists (select 1 from lacking where days = 7)
)

select
    'households' as input,
    'travel_date' as column_name,
    *
from findings
