select * from {{ ref('int_alcohol__open_forecasts') }}
where state != 'all'
