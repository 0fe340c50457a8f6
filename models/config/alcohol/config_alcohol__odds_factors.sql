select distinct unnest(cast({{ as_json(var('sensitivity_odds')) }} as double[])) as odds_factor
order by odds_factor
