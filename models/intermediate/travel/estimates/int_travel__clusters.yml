models:
  - name: int_travel__clusters
    description: One row per household, with its variance stratum and that stratum's population.

unit_tests:
  - name: without_strata_a_population_is_its_preferred_weights_sum
    model: int_travel__clusters
    given:
      - input: ref('stg_survey__households')
        format: csv
        rows: |
          household_no,stratum,variance_stratum
          0,a,a
      - input: ref('int_travel__set_weights')
        format: csv
        rows: |
          level,days,household_no,preference,set_weight
          household,7,0,2,10
          household,7,0,1,20
      - input: ref('stg_survey__strata')
        rows: []
    expect:
      format: csv
      rows: |
        household_no,stratum_households
        0,20
