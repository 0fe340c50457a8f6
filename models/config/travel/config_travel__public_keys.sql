{{ only_with_input() -}}
with listed as (
    select cast({{ as_json(parts_of(var('public_keys'))) }} as varchar[]) as names
)

select
    unnest(names) as column_name,
    generate_subscripts(names, 1) as position
from listed
