-- A trip's ends are home, work or other. A day starts at `first_origin`, unless the trip says where.
with chained as (
    select
        *,
        row_number() over one_day = 1 as is_first,
        lag(destination) over one_day as previous,
        coalesce(given_origin, if(is_first, first_origin, previous)) as origin
    from given
    window one_day as (partition by household_id, person_id, day_id order by position)
)

select
    place,
    origin,
    case
        when origin is null or destination is null then null
        when 'home' not in (origin, destination) then 'nhb'
        when 'work' in (origin, destination) then 'hbw'
        else 'hbo'
    end as trip_class,
    count(*) filter (is_first or origin = 'home' or previous = 'home') over (
        partition by household_id, person_id order by position
    ) as tour_id
from chained
