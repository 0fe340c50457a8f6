models:
  - name: int_travel__warnings
    description: One row per measure, breakdown, method and set of days that any warning bears on.

unit_tests:
  - name: a_warning_on_people_bears_on_their_trips_but_not_on_households
    model: int_travel__warnings
    given:
      - input: ref('check_travel__notes')
        format: csv
        rows: |
          row_count,label,from_level,only_column
          1,few people,person,
          1,odd miles,,miles
      - input: ref('int_travel__tables')
        format: csv
        rows: |
          measure_no,level,column_names
          1,household,[]
          2,person,[]
          3,trip,[miles]
      - input: ref('int_travel__weight_sets')
        format: csv
        rows: |
          method,days
          computed,7
    expect:
      format: csv
      rows: |
        measure_no,warning
        2,few people
        3,few people; odd miles
