models:
  - name: int_travel__dates
    description: >-
      One row per complete diary day, or per household if each has one day, with the sets of days
      that it is in.

unit_tests:
  - name: a_holiday_is_no_weekday
    model: int_travel__dates
    given:
      - input: ref('stg_survey__days')
        format: csv
        rows: |
          day_no,travel_date,day_of_week,is_complete,source
          0,2025-05-25,1,true,days
          1,2025-05-26,2,true,days
          2,2025-05-27,3,false,days
      - input: ref('config_travel__holidays')
        format: csv
        rows: |
          travel_date
          2025-05-26
      - input: ref('int_travel__design')
        rows: [{has_days: true, our_days: 7, is_dated: true}]
      - input: ref('stg_survey__trips')
        rows: []
      - input: ref('stg_survey__households')
        rows: []
    expect:
      format: csv
      rows: |
        day_no,part_of_week,is_holiday
        0,2,false
        1,5,true
