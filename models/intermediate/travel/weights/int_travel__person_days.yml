models:
  - name: int_travel__person_days
    description: One row per method, set of days, person and diary day, with its weight.

unit_tests:
  - name: a_persons_weight_is_shared_among_their_days
    model: int_travel__person_days
    given:
      - input: ref('int_travel__weights')
        format: csv
        rows: |
          level,days,record_no,weight
          person,7,0,10
      - input: ref('stg_survey__days')
        format: csv
        rows: |
          day_no,person_no
          0,0
          1,0
      - input: ref('int_travel__day_sets')
        format: csv
        rows: |
          days,annual_days
          7,365
      - input: ref('int_travel__published_weights')
        rows: []
    expect:
      format: csv
      rows: |
        day_no,weight,annual_days
        0,5,365
        1,5,365
