with design as (
    select * from {{ ref('int_travel__design') }}
),

households as (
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
    where weights.method = 'published' and weights.days = 7 and days.day_of_week is not null
    group by all
),

lacking as (
    select distinct
        days,
        lacks,
        lacks_trips
    from {{ ref('int_travel__day_sets') }}
    where
        lacks_trips or (lacks is not null and (
            select has_targets from design
            where our_days not in (select sets.days from {{ ref('int_travel__day_sets') }} as sets)
        ))
),

-- Each method's diaries, and the days of the week that carry their weight.
covered as (
    select
        weights.method,
        if(weights.method = 'published', any_value(their_days), any_value(our_days)) as days,
        list(distinct diaries.day_of_week) filter (diaries.part_of_week = 5) as weekdays
    from {{ ref('int_travel__person_days') }} as weights
    inner join {{ ref('stg_survey__days') }} as diaries using (day_no)
    cross join design
    where exists (select 1 from {{ ref('stg_survey__trips') }})
    group by weights.method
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
        case when lacks_trips then 'trip' end as from_level,
        case when not lacks_trips then 'computed' end as only_method
    from lacking
    union all by name
    select
        unnest([
            case days when 5 then 'weekdays_only' when 2 then 'weekends_only' end,
            case when len(weekdays) < 5 then 'some_weekdays' end
        ]) as code,
        json_object('method', method, 'weekdays', array_to_string(list_transform(
            list_sort(weekdays), lambda day: dayname(date '2000-01-01' + cast(day as integer))
        ), ', ')) as details,
        method as only_method,
        'trip' as from_level
    from covered
    union all by name
    select
        'undated_days' as code,
        count(*) filter (part_of_week is null) as row_count
    from {{ ref('int_travel__dates') }}
    cross join design
    where not design.is_dated and design.our_days = 7
    having count(part_of_week) > 0
    union all by name
    select
        'weekends_out_of_balance' as code,
        json_object('percent', printf('%.0f', 100 * coalesce(share, 0)), 'method', method)
            as details,
        7 as only_days,
        method as only_method,
        'trip' as from_level
    from weekends
    where
        abs(coalesce(share, 0) - 2 / 7) > 0.03
        and exists (select 1 from {{ ref('stg_survey__trips') }})
        and not exists (select 1 from lacking where days = 7 and lacks_trips)
        and (select their_days from design) = 7
)

select
    'households' as input,
    'travel_date' as column_name,
    *
from findings
where code is not null
