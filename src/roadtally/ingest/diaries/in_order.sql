-- A day's trips go by the survey's own order, else by their times if all have one, else by their ids.
with numbered as (
    select
        *,
        row_number() over by_id as id_order,
        -- A journey may run on past the end of the diary's day.
        lag(start_minute) over by_id >= 1260 and start_minute < 180 as runs_on
    from given
    window by_id as (
        partition by household_id, person_id, day_id
        order by
            try_cast(trip_id as double), length(trip_id), trip_id,
            try_cast(leg_id as double), length(leg_id), leg_id
    )
),

timed as (
    select
        *,
        count(moment) over one_day = count(*) over one_day as has_moments,
        count(start_minute) over one_day = count(*) over one_day as has_times,
        start_minute < 180 and bool_or(runs_on) over (one_day order by id_order) as is_late
    from numbered
    window one_day as (partition by household_id, person_id, day_id)
)

select
    place,
    row_number() over (
        partition by household_id, person_id
        order by
            try_cast(day_id as double), length(day_id), day_id, trip_order,
            case when has_moments then moment end,
            case when has_times then start_minute + if(is_late, 1440, 0) end, id_order
    ) as position
from timed
