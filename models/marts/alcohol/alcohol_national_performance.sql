select * exclude (area, state, rate_range) from ({{ impaired_performance() }})
where area = 'US' and state = 'all'
