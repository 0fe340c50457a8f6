models:
  - name: int_travel__record_weights
    description: One row per record, with its weights in the columns that the record marts have.
    config:
      materialized: view

unit_tests:
  - name: outside_a_set_the_weight_is_zero_and_without_the_set_null
    model: int_travel__record_weights
    overrides:
      vars: {replicates: 2}
    given:
      - input: ref('int_travel__final_weights')
        rows: [{level: trip, record_no: 0, weighted_as: person, weighted_no: 4, weight: 10}]
      - input: ref('int_travel__design')
        rows: [{our_days: 7}]
      - input: ref('int_travel__weight_sets')
        rows: [{level: trip, method: computed, days: 7}, {level: trip, method: computed, days: 5}]
      - input: ref('int_travel__replicate_factors')
        format: csv
        rows: |
          method,level,days,record_no,factors
          computed,person,7,4,"[0.5,2]"
    expect:
      format: csv
      rows: |
        weight,weight_5day,weight_2day,replicate_weights,replicate_weights_5day
        10,0,,"[5,20]","[0,0]"
