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
      - input: ref('int_travel__final_weights')
        format: csv
        rows: |
          method,level,days,record_no,weight
          computed,household,7,0,10
          published,household,7,0,20
      - input: ref('int_travel__weight_sets')
        format: csv
        rows: |
          method,level,days,preference
          computed,household,7,2
          published,household,7,1
      - input: ref('stg_survey__strata')
        rows: []
    expect:
      format: csv
      rows: |
        household_no,stratum_households
        0,20
