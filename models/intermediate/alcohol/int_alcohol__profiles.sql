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
    cast(row_number() over in_order as integer) as profile_no,
    *
from profiles
window in_order as (order by year, area, population, categories, weight, is_untested)
