{{ design_estimates('lonely_average', lone_cluster='average') }}
