models:
  - name: int_travel__public_values
    description: >-
      One row per record and column of `int_travel__public_columns`, with what the public files show
      for it. It also has the cells of `population_counts`, and what can be counted in the files, such
      as a household's people.

unit_tests:
  - name: a_value_is_cut_unless_it_is_missing
    model: int_travel__public_values
    overrides:
      macros: {rows_of: []}
    given:
      - input: ref('stg_survey__population_counts')
        format: csv
        rows: |
          count_no,column_name,value
          1,age,17
          2,age,18
          3,age,
      - input: ref('config_travel__coarsening')
        format: csv
        rows: |
          column_name,at_least,below,label
          age,0,18,child
          age,18,,adult
      - {input: ref('ingest_survey'), rows: []}
      - input: source('checked_survey', 'merges')
        rows: []
      - {input: ref('int_travel__public_columns'), rows: []}
      - {input: ref('travel_households'), format: sql, rows: select 'h' as household_id}
      - {input: ref('travel_people'), format: sql, rows: select 'h' as household_id}
      - {input: ref('travel_trips'), format: sql, rows: select 'h' as household_id}
    expect:
      format: csv
      rows: |
        value,public_value
        17,child
        18,adult
        ,
