models:
  - name: int_travel__stage_estimates
    description: >-
      One row per measure, set of days and stage of our weights. The stage `untrimmed` is the whole
      weighting with no trimming at any level.

unit_tests:
  - name: a_trip_follows_its_persons_weight_through_the_stages
    model: int_travel__stage_estimates
    overrides:
      macros:
        travel_units:
          - unit: trip
            measures: [{measure_no: 1}]
            breakdowns: [{breakdown: total, parts: []}]
    given:
      - input: ref('int_travel__measure_values')
        format: sql
        rows: |
          select 'trip' as unit, 'computed' as method, 7 as days, 'person' as weighted_as,
            0 as weighted_no, 3650 as weight, 2 as value_1
      - input: ref('int_travel__daily_values')
        rows: []
      - input: ref('int_travel__stage_weights')
        format: csv
        rows: |
          level,days,record_no,design,final
          person,7,0,5,10
      - input: ref('int_travel__tables')
        rows: [{measure_no: 1, breakdown: total, is_mean: false}]
    expect:
      format: csv
      rows: |
        stage,estimate
        design,3650
        final,7300
