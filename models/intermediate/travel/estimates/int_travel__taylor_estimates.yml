models:
  - name: int_travel__taylor_estimates
    description: One row per table, group, method and set of days, with its Taylor error and interval.
    config:
      meta:
        settings: [confidence, lone_cluster, finite_population]
        # Few enough not to spill beside other models, which would change the sums' last digits.

unit_tests:
  - name: a_household_outside_the_group_counts_in_its_variance
    description: >-
      The households' totals are 30 and 0, so the variance is 2 x (15^2 + 15^2) = 30^2.
    model: int_travel__taylor_estimates
    overrides:
      vars: {finite_population: false}
    given:
      - input: ref('int_travel__group_values')
        format: csv
        rows: |
          table_no,is_mean,cluster_no,variance_stratum,weight,value
          1,false,0,a,10,1
          1,false,0,a,10,2
      - input: ref('int_travel__clusters')
        format: csv
        rows: |
          cluster_no,variance_stratum
          0,a
          1,a
      - input: ref('int_travel__tables')
        rows: []
    expect:
      format: csv
      rows: |
        n,clusters,estimate,se
        2,1,30,30
