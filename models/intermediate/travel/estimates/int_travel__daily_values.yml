models:
  - name: int_travel__daily_values
    description: One row per measure per person-day, method, set of days and diary day.

unit_tests:
  - name: a_day_without_a_trip_counts_as_zero
    model: int_travel__daily_values
    given:
      - input: ref('int_travel__measures')
        format: csv
        rows: |
          measure_no,per
          1,person_day
      - input: ref('int_travel__measure_values')
        format: csv
        rows: |
          measure_no,record_no,value
          1,0,2
          1,1,3
      - input: ref('stg_survey__trips')
        format: csv
        rows: |
          trip_no,day_no
          0,0
          1,0
      - input: ref('int_travel__final_weights')
        format: csv
        rows: |
          method,level,days,record_no,weight
          computed,trip,7,0,3650
          computed,trip,7,1,3650
      - input: ref('int_travel__person_days')
        format: csv
        rows: |
          method,days,day_no,weight,annual_days
          computed,7,0,10,365
          computed,7,1,10,365
      - input: ref('int_travel__weight_sets')
        format: csv
        rows: |
          method,level,days
          computed,trip,7
    expect:
      format: csv
      rows: |
        day_no,value
        0,5
        1,0
