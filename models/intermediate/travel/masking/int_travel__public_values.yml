models:
  - name: int_travel__public_values
    description: >-
      One row per public key or column and value that it has, with what the public files show for it.

unit_tests:
  - name: a_value_is_cut_unless_it_is_missing
    model: int_travel__public_values
    overrides:
      vars: {public_keys: [age], public_columns: {}}
    given:
      - input: ref('travel_households')
        format: sql
        rows: |
          select 'h' as household_id
      - input: ref('travel_people')
        format: sql
        rows: |
          select 'h' as household_id, unnest([17, 18, 99]) as age
      - input: ref('travel_trips')
        format: sql
        rows: |
          select 'h' as household_id
      - input: ref('stg_survey__population_counts')
        rows: []
      - input: ref('config_travel__missing_values')
        format: csv
        rows: |
          column_name,plain_values
          age,[99]
      - input: ref('config_travel__coarsening')
        format: csv
        rows: |
          column_name,at_least,below,label
          age,0,18,child
          age,18,,adult
    expect:
      format: csv
      rows: |
        value,public_value
        17,child
        18,adult
        99,
