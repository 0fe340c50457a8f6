with sober as (
    -- A crash is under a limit if each of its people is, and they are taken as independent.
    select
        year,
        area,
        st_case,
        product(1 - chance_01) as under_01,
        product(1 - chance_10) as under_10,
        product(if(role = 'driver', 1 - chance_01, 1)) as drivers_under_01,
        product(if(role = 'driver', 1 - chance_10, 1)) as drivers_under_10
    from {{ ref('int_alcohol__discriminant') }}
    group by year, area, st_case
)

select
    year,
    area,
    st_case,
    1 - under_01 as chance_01,
    1 - under_10 as chance_10,
    1 - drivers_under_01 as driver_chance_01,
    1 - drivers_under_10 as driver_chance_10
from sober
