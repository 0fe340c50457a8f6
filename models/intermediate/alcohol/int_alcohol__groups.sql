with kinds as (
    select distinct
        split_no,
        categories as kind
    from {{ ref('int_alcohol__indicators') }}
),

expanded as (
    select
        breakdowns.* exclude (split),
        kinds.kind,
        list_select(
            string_split(kinds.kind, {{ category_separator() }}),
            list_transform(parts, lambda part: list_position(breakdowns.split, part))
        ) as categories
    from kinds
    inner join {{ ref('config_alcohol__breakdowns') }} as breakdowns using (split_no)
),

-- A driver counts under each kind of record that they have.
by_record as (
    select
        *,
        unnest(coalesce(
            string_split(categories[list_position(parts, 'prior_record')], '+'), [null]
        )) as prior_record
    from expanded
),

grouped as (
    select
        subject,
        population,
        breakdown,
        split_no,
        map(parts, list_transform(
            list_zip(parts, categories),
            lambda pair: if(pair[1] = 'prior_record', prior_record, pair[2])
        )) as categories,
        list_sort(list(kind)) as kinds
    from by_record
    group by all
),

named as (
    select
        *,
        coalesce(categories['state'], 'all') as state,
        case
            when subject = 'fact_sheet' then coalesce(categories[breakdown], 'all')
            else coalesce(array_to_string(map_values(categories), '+'), '')
        end as category,
        case
            when subject = 'estimates' then coalesce({{ sort_key('map_values(categories)') }}, '')
        end as sort_key
    from grouped
)

select
    cast(row_number() over in_order as integer) as group_no,
    *
from named
window in_order as (order by subject, population, breakdown, sort_key, categories)
order by group_no
