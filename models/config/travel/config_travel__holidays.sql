{{ only_with_input() -}}
select distinct cast(value ->> '$' as date) as travel_date
from json_each({{ as_json(var('holidays')) }})
