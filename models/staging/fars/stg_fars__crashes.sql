with decoded as (
    {{ fars_decoded('accident', var('fars_columns')) }}
),

timed as (
    select
        *,
        -- Hour 24 is hour 0 of the same day.
        case when hour_meaning != 'unknown' then hour % 24 end as clock_hour
    from decoded
)

select
    timed.year,
    timed.area,
    timed.st_case,
    coalesce(states.state, 'unknown') as state,
    timed.fatals as fatalities,
    case
        when timed.ve_forms = 1 then 'single_vehicle'
        when timed.ve_forms > 1 then 'multiple_vehicle'
        else 'unknown'
    end as crash_type,
    {{ time_of_day('timed.clock_hour') }} as time_of_day,
    -- NHTSA's weekend runs from Friday 18:00 to Monday 05:59.
    case
        when timed.day_week_meaning in ('saturday', 'sunday') then 'weekend'
        when timed.day_week_meaning = 'midweek' then 'weekday'
        when timed.day_week_meaning = 'unknown' or timed.clock_hour is null then 'unknown'
        when timed.day_week_meaning = 'friday' and timed.clock_hour >= 18 then 'weekend'
        when timed.day_week_meaning = 'monday' and timed.clock_hour < 6 then 'weekend'
        else 'weekday'
    end as week_part,
    case
        when timed.day_week_meaning in ('monday', 'midweek') then 'monday-thursday'
        else timed.day_week_meaning
    end as model_day,
    timed.hour_meaning as model_hour,
    timed.kept as crash_columns,
    timed.rel_road_meaning as roadway
from timed
left join {{ ref('fars_states') }} as states on timed.state = states.fips
