select distinct unnest(cast({{ as_json(var('reference_years')) }} as integer[])) as year
order by year
