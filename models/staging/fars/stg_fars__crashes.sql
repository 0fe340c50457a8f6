with decoded as (
    {{ fars_decoded('accident', var('fars_columns')) }}
),

stated as (
    select * from decoded
    -- An input need not have these columns.
    union all by name
    select
        0 as month,
        0 as day,
        0 as county,
        0 as persons,
        0 as peds
    where false
),

timed as (
    select
        * replace (
            try_cast(month as integer) as month,
            try_cast(day as integer) as day,
            case
                when try_cast(county as integer) between 1 and 996 then try_cast(county as integer)
            end as county
        ),
        -- Hour 24 is hour 0 of the same day.
        case when hour_meaning != 'unknown' then hour % 24 end as clock_hour
    from stated
),

coded as (
    select
        year,
        area,
        st_case,
        max(rural_urban) as rural_urban,
        bool_or(is_speeding) as is_speeding
    from {{ ref('stg_fars__crash_codes') }}
    group by all
)

select
    year,
    area,
    st_case,
    coalesce(states.state, 'unknown') as state,
    coalesce(states.state_name, 'unknown') as state_name,
    coalesce(
        counties.current_fips,
        -- FARS has its own code for Puerto Rico, and writes the island's FIPS code as its county.
        nullif(printf('%02d%03d', if(states.state = 'PR', 72, states.fips), timed.county), '72072')
    ) as county_fips,
    timed.county,
    case when timed.month between 1 and 12 then timed.month end as month,
    try_cast(printf('%d-%d-%d', year, timed.month, timed.day) as date) as crash_date,
    coalesce(coded.rural_urban, 'unknown') as rural_urban,
    coded.is_speeding,
    timed.ve_forms as stated_vehicles,
    try_cast(timed.persons as integer) as stated_people,
    try_cast(timed.peds as integer) as stated_nonoccupants,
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
    timed.day_week_meaning as day_of_week,
    timed.hour_meaning as model_hour,
    timed.kept as crash_columns,
    timed.rel_road_meaning as roadway
from timed
left join coded using (year, area, st_case)
left join {{ ref('fars_states') }} as states on timed.state = states.fips
left join {{ ref('fars_counties') }} as counties
    on 1000 * states.fips + timed.county = cast(counties.county_fips as integer)
