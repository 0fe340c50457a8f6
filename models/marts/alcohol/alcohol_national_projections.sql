select * from ({{ impaired_projections() }})
where area = 'US' and state = 'all'
order by area, state, measure, year
