models:
  - name: int_travel__stage_weights
    description: One row per row of `int_travel__weights`, with its stratum and its weight at each stage.

unit_tests:
  - name: a_sets_design_weights_stand_for_everyone
    model: int_travel__stage_weights
    given:
      - input: ref('int_travel__weights')
        format: csv
        rows: |
          level,days,record_no,household_no,weight
          household,5,0,0,44
          person,5,9,0,50
      - input: ref('int_travel__design_weights')
        format: csv
        rows: |
          household_no,design_weight
          0,30
          1,10
      - input: ref('stg_survey__households')
        rows: [{household_no: 0}]
    expect:
      format: csv
      rows: |
        level,record_no,design,household_trimmed,final
        household,0,40,44,44
        person,9,40,44,50
