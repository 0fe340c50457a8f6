models:
  - name: int_travel__measure_values
    description: >-
      One row per household, person, trip or vehicle (`unit`), method and set of days, with
      its weight, its category in each column of a breakdown (`by_sex`), and what it adds to
      each measure (`value_3` for the `measure_no` 3 of `int_travel__tables`). That is null
      where the record does not count.

unit_tests:
  - name: a_blank_answer_is_neither_a_match_nor_a_miss
    model: int_travel__measure_values
    overrides:
      macros:
        travel_units:
          - unit: trip
            measures: [{measure_no: 1, level: trip, per: record, conditions: '{"mode": ["walk"]}'}]
            breakdowns: [{breakdown: total, parts: []}]
        survey_columns: [{level: trip, home_level: trip, column_name: mode, is_used: true}]
    given:
      - input: source('checked_survey', 'trips')
        format: sql
        rows: |
          from (values (0, 'walk'), (1, 'bus'), (2, null)) as given (_row, mode)
      - input: ref('stg_survey__trips')
        format: csv
        rows: |
          trip_no,household_no
          0,0
          1,0
          2,0
      - input: ref('int_travel__set_weights')
        rows: [{level: trip, record_no: 0}, {level: trip, record_no: 1}, {level: trip, record_no: 2}]
      - input: ref('stg_survey__households')
        rows: [{household_no: 0}]
      - input: ref('stg_survey__persons')
        rows: []
      - input: ref('stg_survey__vehicles')
        rows: []
      - input: ref('int_travel__filled')
        rows: []
      - input: ref('ingest_survey')
        rows: []
      - input: source('checked_survey', 'households')
        rows: []
      - input: source('checked_survey', 'persons')
        rows: []
      - input: source('checked_survey', 'days')
        rows: []
      - input: source('checked_survey', 'vehicles')
        rows: []
    expect:
      rows: [{record_no: 0, value_1: 1}, {record_no: 1, value_1: 0}, {record_no: 2, value_1: null}]
