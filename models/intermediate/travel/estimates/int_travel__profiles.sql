with profiles as (
    select distinct
        level,
        categories
    from {{ ref('int_travel__record_categories') }}
)

select
    cast(row_number() over (order by level, categories) as integer) as profile_no,
    *
from profiles
