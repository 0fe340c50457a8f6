with expanded as (
    {{ in_breakdowns(
        ref('int_alcohol__profiles'), ref('config_alcohol__breakdowns'), 'population'
    ) }}
),

-- A driver counts under each kind of record that they have.
by_record as (
    select
        * exclude (categories),
        unnest(coalesce(string_split(group_categories['prior_record'], '+'), [null])) as kind
    from expanded
),

grouped as (
    select
        year,
        area,
        population,
        breakdown,
        case
            when kind is null then group_categories
            else map_concat(group_categories, map(['prior_record'], [kind]))
        end as categories,
        list(profile_no) as profile_nos
    from by_record
    group by all
)

select
    cast(row_number() over (order by year, area, population, breakdown, categories) as integer)
        as group_no,
    *,
    coalesce(array_to_string(map_values(categories), '+'), '') as category
from grouped
order by group_no
