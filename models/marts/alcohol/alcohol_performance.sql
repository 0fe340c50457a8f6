select * from ({{ impaired_performance() }})
where state not in ('all', 'unknown')
