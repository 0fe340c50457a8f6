models:
  - name: int_travel__margin_categories
    description: >-
      One row per household or person, with its category in each margin as a column such as
      `by_size`.

unit_tests:
  - name: a_margin_joins_its_columns_in_order_and_then_merges
    model: int_travel__margin_categories
    overrides:
      macros:
        survey_columns:
          - {level: household, home_level: household, column_name: size}
          - {level: household, home_level: household, column_name: cars}
        travel_margins: [{level: household, margin: size+cars, parts: [size, cars]}]
        merged_categories: {size+cars: {2+0: carless}}
    given:
      - input: source('checked_survey', 'households')
        format: sql
        rows: |
          from (values (0, 2, 0), (1, 1, null)) as given (_row, size, cars)
      - input: ref('stg_survey__households')
        rows: [{household_no: 0}, {household_no: 1}]
      - input: ref('stg_survey__persons')
        rows: []
      - input: ref('int_travel__filled')
        rows: []
      - input: ref('ingest_survey')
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
      rows: [{record_no: 0, by_size+cars: carless}, {record_no: 1, by_size+cars: 1+unknown}]
