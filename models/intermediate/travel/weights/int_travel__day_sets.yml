models:
  - name: int_travel__day_sets
    description: >-
      One row per set of days (7, 5 or 2) and household in it, with the days in a year that the
      set's trips stand for. Those are null if the set `lacks` a part of the week, or its trips.

unit_tests:
  - name: a_holiday_leaves_the_weekdays_and_their_year
    model: int_travel__day_sets
    given:
      - input: ref('int_travel__dates')
        format: csv
        rows: |
          household_no,part_of_week,day_sets
          0,2,"[7,2]"
          1,5,[7]
          2,5,"[7,5]"
      - input: ref('int_travel__design')
        rows: [{our_days: 7}]
      - input: ref('stg_survey__households')
        rows: []
      - input: ref('config_travel__holidays')
        format: csv
        rows: |
          travel_date
          2025-05-26
      - input: ref('config_travel__day_sets')
        format: csv
        rows: |
          days,annual_days,is_daily
          5,260,false
          2,105,false
    expect:
      format: csv
      rows: |
        days,household_no,annual_days
        5,2,259
        2,0,105
