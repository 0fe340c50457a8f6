with listed as (
    select
        string_split(lower(array_to_string(cast({{ as_json(var('public_keys')) }} as varchar[]), '+')), '+')
            as names
),

numbered as (
    select
        trim(unnest(names)) as column_name,
        generate_subscripts(names, 1) as position
    from listed
)

select
    column_name,
    min(position) as position
from numbered
where column_name != ''
group by column_name
