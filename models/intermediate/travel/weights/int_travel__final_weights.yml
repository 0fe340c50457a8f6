models:
  - name: int_travel__final_weights
    description: >-
      One row per household, person, day, trip and vehicle, with its weights. `weighted_as`
      and `weighted_no` name the household, person or diarist whose weight it follows.

unit_tests:
  - name: a_trip_has_its_days_weight_for_a_year
    model: int_travel__final_weights
    given:
      - input: ref('stg_survey__trips')
        rows: [{trip_no: 0, day_no: 3}, {trip_no: 1, day_no: 3}]
      - input: ref('int_travel__trip_factors')
        rows: [{trip_no: 1, factor: 1.5}]
      - input: ref('int_travel__person_days')
        rows: [{method: computed, days: 7, day_no: 3, weight: 10}]
      - input: ref('int_travel__day_sets')
        rows: [{days: 7, annual_days: 365}]
      - input: ref('int_travel__weights')
        rows: []
      - input: ref('int_travel__design')
        rows: [{their_days: 7}]
      - input: ref('stg_survey__households')
        rows: []
      - input: ref('stg_survey__persons')
        rows: []
      - input: ref('stg_survey__days')
        rows: []
      - input: ref('stg_survey__vehicles')
        rows: []
    expect:
      rows:
        - {level: trip, record_no: 0, weight: 3650}
        - {level: trip, record_no: 1, weight: 5475}
