models:
  - name: int_alcohol__crash_words
    description: One row per crash, with its place, date and speeding in the same words every year.

unit_tests:
  - name: a_crash_is_speeding_if_any_driver_is_and_unknown_without_the_codes
    model: int_alcohol__crash_words
    given:
      - input: ref('stg_fars__crashes')
        format: csv
        rows: |
          year,area,st_case
          2001,US,1
          2001,US,2
          2001,US,3
      - input: ref('stg_fars__stated_facts')
        format: csv
        rows: |
          year,area,st_case
          2001,US,1
          2001,US,2
          2001,US,3
      - input: ref('stg_fars__crash_codes')
        format: csv
        rows: |
          year,area,st_case,topic,meaning,is_complete
          2001,US,1,speeding,,true
          2001,US,1,speeding,speeding,true
          2001,US,2,speeding,,true
          2001,US,2,rural_urban,rural,true
          2001,US,3,speeding,,false
      - input: ref('fars_states')
        rows: []
      - input: ref('stg_fars__counties')
        rows: []
    expect:
      format: csv
      rows: |
        st_case,rural_urban,is_speeding
        1,unknown,true
        2,rural,false
        3,unknown,
