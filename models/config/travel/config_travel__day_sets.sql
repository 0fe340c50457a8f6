{{ only_with_input() -}}
select
    cast(key as integer) as days,
    {{ var('trip_weights_per') == 'day' }} as is_daily,
    cast(value as double) as days_in_year,
    if(is_daily, 1, days_in_year) as annual_days
from json_each({{ as_json(var('annual_days')) }})
where list_contains(cast({{ as_json(var('days') or [7, 5, 2]) }} as varchar[]), key)
order by days desc
