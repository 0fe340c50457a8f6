-- One row per linked trip: which of its legs it takes columns from, and what its legs add up to.
-- A leg that `is_link` ends in a change of mode. Where that is null, legs share their trip_id.
with legs as (
    select
        *,
        case
            when is_link is null then trip_id
            else cast(count(*) filter (not is_link) over (
                partition by household_id, person_id order by position
                rows between unbounded preceding and 1 preceding
            ) as varchar)
        end as trip,
        row_number() over (
            partition by household_id, person_id
            order by mode_rank asc, miles desc, minutes desc, position asc
        ) as importance
    from given
)

select
    list(place) as places,
    arg_min(place, position) as first_leg,
    arg_max(place, position) as last_leg,
    arg_min(place, importance) as main_leg,
    coalesce(arg_min(place, importance) filter (is_driving), main_leg) as driven_leg,
    count(*) as legs,
    count(*) filter (is_driving) as driven_legs,
    if(driven_legs = 0, 0, round(sum(miles) filter (is_driving), 9)) as driven_miles,
    -- A blank for the walk to the bus must not lose the ride.
    case
        when arg_min_null(columns('^sum .*'), importance) is not null
            then round(sum(columns('^sum .*')), 9)
    end as "\0",
    case
        when min(columns('^mean .*')) = max(columns('^mean .*')) then min(columns('^mean .*'))
        else round(avg(columns('^mean .*')), 9)
    end as "\0"
from legs
group by household_id, person_id, day_id, trip
