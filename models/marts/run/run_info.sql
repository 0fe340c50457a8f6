-- Built last, so that it describes the other marts. depends_on: {{ ref('input_notes') }}
{{ depend_on_every_mart() }}

with facts as (
    select
        name,
        value
    from {{ ref('check_run__findings') }}
    where name is not null
    union
    select
        key as name,
        value ->> '$' as value
    from json_each({{ as_json(settings_as_text()) }})
)

select
    name,
    -- Results are synthetic if any input is. Inputs of one name each have their hash.
    if(name = 'is_synthetic', max(value), string_agg(value, ', ' order by value)) as value
from facts
group by name
order by name
