{{ design_estimates('lonely_certainty', lone_cluster='certainty') }}
