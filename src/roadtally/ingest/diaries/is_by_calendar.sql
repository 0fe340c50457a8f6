-- A date beside a time is the calendar's if the night's trips open it, and the diary's if they close it.
with numbered as (
    select
        is_night,
        try_cast(trip_id as double) as number,
        max(number) filter (not is_night) over (partition by household_id, person_id, travel_date)
            as last_by_day
    from given
)

select count(*) filter (number < last_by_day) > count(*) filter (number > last_by_day)
from numbered
where is_night
