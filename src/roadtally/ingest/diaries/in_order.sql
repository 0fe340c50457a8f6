-- A day's trips go by the survey's own order, else by their times if all have one, else by their ids.
with timed as (
    select
        *,
        bool_and(start_minute is not null) over (partition by household_id, person_id, day_id)
            as has_times
    from given
)

select
    *,
    row_number() over (
        partition by household_id, person_id
        order by
            try_cast(day_id as double), length(day_id), day_id,
            trip_order, case when has_times then start_minute end,
            try_cast(trip_id as double), length(trip_id), trip_id,
            try_cast(leg_id as double), length(leg_id), leg_id
    ) as position
from timed
