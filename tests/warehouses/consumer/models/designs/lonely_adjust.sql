{{ design_estimates('lonely_adjust', lone_cluster='adjust') }}
