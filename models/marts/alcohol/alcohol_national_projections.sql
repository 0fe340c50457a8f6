select * exclude (is_latest) from {{ ref('int_alcohol__projections') }}
where is_latest and area = 'US' and state = 'all'
order by area, state, measure, year
