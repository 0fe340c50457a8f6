with profiles as (
    select distinct
        level,
        categories
    from {{ ref('int_travel__profiles') }}
),

expanded as (
    {{ in_breakdowns('profiles', ref('int_travel__breakdowns'), 'level') }}
)

select
    cast(row_number() over (order by level, breakdown, group_categories) as integer) as group_no,
    level,
    breakdown,
    group_categories as categories,
    list(expanded.categories) as profiles
from expanded
group by level, breakdown, group_categories
order by group_no
