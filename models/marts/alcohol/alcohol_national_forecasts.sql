select * from {{ ref('int_alcohol__open_forecasts') }}
where area = 'US' and state = 'all'
