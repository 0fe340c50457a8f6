{{ config(meta={'batches': 'years'}) }}

-- A crash is under a limit if each of its people is, and they are taken as independent.
select
    year,
    area,
    st_case,
    [1 - product(1 - chances.chance_bacs[1]), 1 - product(1 - chances.chance_bacs[2])]
        as chance_bacs,
    [
        1 - product(if(people.role = 'driver', 1 - chances.chance_bacs[1], 1)),
        1 - product(if(people.role = 'driver', 1 - chances.chance_bacs[2], 1))
    ] as chance_driver_bacs
from {{ ref('int_alcohol__discriminant') }} as chances
inner join {{ ref('int_alcohol__people') }} as people using (year, area, st_case, veh_no, per_no)
group by year, area, st_case
order by year, area, st_case
