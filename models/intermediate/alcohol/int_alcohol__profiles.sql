with profiles as (
    select distinct
        year,
        area,
        population,
        categories,
        weight,
        is_untested
    from {{ ref('int_alcohol__records') }}
)

select
    cast(row_number() over (order by year, area, population, categories, weight, is_untested) as integer)
        as profile_no,
    *
from profiles
