select * from ({{ impaired_projections() }})
where state != 'all'
order by area, state, measure, year
