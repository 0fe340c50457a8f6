with people as (
    select
        year,
        area,
        st_case,
        list(bacs) filter (bacs is not null) as ours,
        list(bacs) filter (bacs is not null and role = 'driver') as our_drivers,
        list(published_bacs) filter (published_bacs is not null) as theirs,
        list(published_bacs) filter (published_bacs is not null and role = 'driver')
            as their_drivers,
        count(*) filter (role = 'driver') as drivers,
        count(*) filter (tested_bac is null) as untested_people,
        count(*) filter (tested_bac is null and role = 'driver') as untested_drivers
    from {{ ref('alcohol_people') }}
    group by year, area, st_case
),

zeros as (
    select
        year,
        area,
        any_value(repeat([cast(0 as tinyint)], imputations)) filter (method = 'glom') as ours,
        any_value(repeat([cast(0 as tinyint)], imputations)) filter (method = 'published') as theirs
    from {{ ref('int_alcohol__methods') }}
    group by year, area
)

select
    crashes.*,
    {{ highest_bacs('people.ours') }} as bacs,
    -- A crash without a driver has no driver who drank, and stays in the total.
    if(people.drivers > 0, {{ highest_bacs('people.our_drivers') }}, zeros.ours) as driver_bacs,
    {{ highest_bacs('people.theirs') }} as published_bacs,
    if(people.drivers > 0, {{ highest_bacs('people.their_drivers') }}, zeros.theirs)
        as published_driver_bacs,
    cast(coalesce(people.drivers, 0) as integer) as drivers,
    cast(coalesce(people.untested_people, 0) as integer) as untested_people,
    cast(coalesce(people.untested_drivers, 0) as integer) as untested_drivers,
    {{ preferred_list('bacs', 'published_bacs') }} as preferred_bacs,
    {{ preferred_list('driver_bacs', 'published_driver_bacs') }} as preferred_driver_bacs,
    preferred.preferred_method,
    preferred.lacks_police_drinking,
    preferred.warning
from {{ ref('int_alcohol__crashes') }} as crashes
left join people using (year, area, st_case)
left join zeros using (year, area)
left join {{ ref('int_alcohol__preferred') }} as preferred using (year, area, state)
order by year, area, st_case
