models:
  - name: int_travel__taylor_estimates
    description: >-
      One row per measure, group, method and set of days, with its Taylor error. `categories`
      has the group's category in each column of the breakdown.

unit_tests:
  - name: a_household_outside_the_group_counts_in_its_variance
    description: >-
      The households' totals are 30 and 0, so the variance is 2 x (15^2 + 15^2) = 30^2.
    model: int_travel__taylor_estimates
    overrides:
      macros:
        travel_units:
          - unit: person
            measures: [{measure_no: 1, is_mean: false}]
            breakdowns: [{breakdown: total, parts: []}]
        trip_shares: []
      vars: {finite_population: false}
    given:
      - input: ref('int_travel__measure_values')
        format: sql
        rows: |
          select 'person' as unit, 'computed' as method, 7 as days, 0 as cluster_no,
            'a' as variance_stratum, 10 as weight, unnest([1, 2]) as value_1
      - input: ref('int_travel__clusters')
        rows: [{cluster_no: 0, variance_stratum: a}, {cluster_no: 1, variance_stratum: a}]
      - input: ref('int_travel__tables')
        rows: [{measure_no: 1, breakdown: total}]
      - input: ref('int_travel__daily_values')
        rows: []
    expect:
      rows: [{n: 2, clusters: 1, estimate: 30, se: 30}]
