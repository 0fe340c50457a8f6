with groups as (
    select
        level,
        breakdown,
        group_no,
        unnest(profiles) as categories
    from {{ ref('int_travel__groups') }}
),

of_profiles as (
    select
        level,
        categories,
        list(group_no order by breakdown) as group_nos
    from groups
    group by all
)

select
    level,
    profiles.record_no,
    of_profiles.group_nos
from {{ ref('int_travel__profiles') }} as profiles
inner join of_profiles using (level, categories)
