models:
  - name: travel_stage_estimates
    description: >-
      One row per measure and weighting stage, to show what drives each `computed` total or rate.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [days, measure, stage]
    columns:
      - name: days
        data_type: integer
        description: '{{ doc("travel_days") }}'
      - name: measure
        data_type: varchar
        description: As in `travel_estimates`.
      - name: step
        data_type: integer
        description: The order of the stages.
      - name: stage
        data_type: varchar
        description: >-
          `design`, `household_raked`, `household_trimmed`, `person_raked`, `final`, or
          `without_zero_trip_margins`.
      - name: estimate
        data_type: double
        description: The figure under that stage's weights.

unit_tests:
  - name: a_trip_follows_its_persons_weight_through_the_stages
    model: travel_stage_estimates
    given:
      - input: ref('int_travel__weighted_values')
        format: csv
        rows: |
          measure_no,method,days,weighted_as,weighted_no,weight,value
          1,computed,7,person,0,3650,2
      - input: ref('int_travel__stage_weights')
        format: csv
        rows: |
          level,days,record_no,design,final
          person,7,0,5,10
      - input: ref('int_travel__measures')
        format: csv
        rows: |
          measure_no,is_mean
          1,false
    expect:
      format: csv
      rows: |
        stage,estimate
        design,3650
        final,7300
