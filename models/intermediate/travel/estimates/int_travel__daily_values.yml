models:
  - name: int_travel__daily_values
    description: >-
      As `int_travel__measure_values`, for diary days and the measures per person-day.

unit_tests:
  - name: a_day_without_a_trip_counts_as_zero
    model: int_travel__daily_values
    overrides:
      macros:
        travel_units:
          - unit: person_day
            measures: [{measure_no: 1}]
            breakdowns: [{breakdown: total, parts: []}]
        survey_columns: []
    given:
      - input: ref('int_travel__measure_values')
        format: sql
        rows: |
          select 'trip' as unit, 'computed' as method, 7 as days, 0 as day_no, 3650 as weight,
            unnest([2, 3]) as value_1
      - input: ref('int_travel__person_days')
        format: csv
        rows: |
          method,days,day_no,person_no,weight,annual_days
          computed,7,0,0,10,365
          computed,7,1,0,10,365
      - input: ref('int_travel__weight_sets')
        rows: [{method: computed, level: trip, days: 7, is_estimated: true}]
      - input: ref('stg_survey__persons')
        rows: [{person_no: 0, household_no: 0}]
      - input: ref('stg_survey__households')
        rows: [{household_no: 0}]
      - input: ref('int_travel__design')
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
      - input: source('checked_survey', 'trips')
        rows: []
      - input: source('checked_survey', 'vehicles')
        rows: []
    expect:
      rows: [{day_no: 0, value_1: 5}, {day_no: 1, value_1: 0}]
