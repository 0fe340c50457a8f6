with profiles as (
    select distinct
        year,
        area,
        population,
        categories
    from {{ ref('int_alcohol__records') }}
)

select
    cast(row_number() over (order by year, area, population, categories) as integer) as profile_no,
    *
from profiles
