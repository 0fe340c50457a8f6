{{ named_inputs('survey', [
    'households', 'persons', 'days', 'trips', 'vehicles', 'value_labels', 'trip_factors',
    'targets', 'benchmarks', 'strata', 'sample', 'population_counts'
]) }}
