{{ only_with_input() -}}
select
    cast(key as integer) as year,
    value ->> '$' as year_status
from json_each({{ as_json(var('year_status')) }})
order by year
