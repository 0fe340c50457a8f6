with listed as (
    select
        regexp_replace(lower(trim(margins.key)), '\s*\+\s*', '+', 'g') as margin,
        lower(trim(merged.key)) as new_category,
        merged.id as position,
        unnest(cast(merged.value as varchar[])) as category
    from json_each({{ as_json(var('merge_categories')) }}) as margins
    cross join json_each(margins.value) as merged
)

select
    margin,
    {{ plain_text('category') }} as plain_category,
    arg_min(new_category, position) as new_category
from listed
group by all
