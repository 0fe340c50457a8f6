models:
  - name: int_travel__person_days
    description: >-
      One row per method, set of days and diary day in it, with its weight for an average day. A
      computed 7-day weight has the `week_factor` of the part of the week that it is `scaled_as`.

unit_tests:
  - name: a_diarists_weight_is_shared_among_their_complete_days_in_each_set
    model: int_travel__person_days
    given:
      - input: ref('int_travel__design')
        rows: [{days_weighted_as: diarist, our_days: 7, their_days: 7}]
      - input: ref('int_travel__weights')
        format: csv
        rows: |
          level,days,record_no,weight
          person,7,0,50
          diarist,7,0,60
          diarist,5,0,80
      - input: ref('int_travel__dates')
        format: csv
        rows: |
          person_no,day_no,day_sets
          0,0,"[7,5]"
          0,1,"[7,2]"
      - input: ref('stg_survey__days')
        format: csv
        rows: |
          person_no,day_no,source
          0,0,days
          0,1,days
          0,2,days
      - input: ref('stg_survey__persons')
        rows: []
      - input: ref('int_travel__day_sets')
        rows: [{days: 7}, {days: 5}]
      - input: ref('config_travel__day_sets')
        rows: [{days: 7}, {days: 5}]
      - input: ref('int_travel__published_weights')
        rows: []
    expect:
      format: csv
      rows: |
        days,day_no,weight
        7,0,30
        7,1,30
        5,0,80
