-- The complete days; or, where each has one, the households.
with dated as (
    select
        household_no,
        person_no,
        day_no,
        travel_date,
        day_of_week,
        day_no in (select trips.day_no from {{ ref('stg_survey__trips') }} as trips) as has_trips
    from {{ ref('stg_survey__days') }}
    where is_complete and source != 'household'
    union all by name
    select
        household_no,
        travel_date,
        day_of_week,
        household_no in (
            select trips.household_no from {{ ref('stg_survey__trips') }} as trips
        ) as has_trips
    from {{ ref('stg_survey__households') }}
    where not (select has_days from {{ ref('int_travel__design') }})
)

select
    dated.*,
    {{ part_of_week('dated.day_of_week') }} as part_of_week,
    holidays.travel_date is not null and part_of_week = 5 as is_holiday,
    [7, case
        when is_holiday then null
        when design.our_days = 7 then case when design.is_dated then part_of_week end
        when part_of_week is null then design.our_days
        -- A few stray weekend diaries are weighted only on request.
        when part_of_week = design.our_days or {{ not not var('days') }} or not design.has_targets
            then part_of_week
    end] as day_sets
from dated
cross join {{ ref('int_travel__design') }} as design
left join {{ ref('config_travel__holidays') }} as holidays using (travel_date)
