models:
  - name: stg_fars__inputs
    description: One row per table that the setting `inputs` names for `ingest_fars`, with its relation.
  - name: stg_fars__codes
    description: >-
      One row per year of the input, variable and code, with its meaning. `code_year` is the year
      whose code list is used.
    data_tests:
      - grain:
          arguments: {columns: [year, variable, code]}

  - name: stg_fars__crashes
    description: >-
      One row per crash, with its codes as words. The `stated_` columns are the accident table's own
      counts, which the checks set against the other tables; they are null where it has none.

  - name: stg_fars__crash_codes
    description: >-
      One row per crash (`veh_no` 0) or vehicle that has a code of the seed `fars_crash_codes`, with
      what those codes say.

  - name: stg_fars__counties
    description: One row per county, with the Census Bureau's name, or else the latest that FARS gives it.

  - name: stg_fars__vehicles
    description: One row per vehicle in transport, with its class and its driver's record.

  - name: stg_fars__persons
    description: >-
      One row per person, with the test result in hundredths of g/dL, and NHTSA's ten imputations if
      MIPER has them. `helmet_use` is null in the years when `restraint_use` covers helmets.
      `needs_bac` marks the drivers and nonoccupants whom NHTSA imputes, and `test_code` is the
      result as it was written.

  - name: stg_fars__code_counts
    description: One row per coded variable, year, area and code that occurs, with its count.
    config:
      materialized: ephemeral

  - name: stg_fars__unknown_numbers
    description: >-
      One row per table and kept column, with how many of its values are codes in place of numbers.
    config:
      materialized: ephemeral

  - name: stg_fars__notes
    description: One row per kind of oddity that reading the FARS files found.
    config:
      materialized: ephemeral

unit_tests:
  - name: a_driver_is_speeding_by_any_code_and_not_only_if_every_column_says_so
    model: stg_fars__crash_codes
    given:
      - input: ref('ingest_fars')
        rows: []
      - input: source('checked_fars', 'accident')
        format: sql
        rows: |
          select 2001 as year, 'US' as area, 1 as st_case, 2 as road_fnc
      - input: source('checked_fars', 'vehicle')
        format: sql
        rows: |
          select 2001 as year, 'US' as area, 1 as st_case, *
          from (values (1, 44, null), (2, 0, 0), (3, 0, null)) as cars (veh_no, dr_cf1, dr_cf2)
      - input: ref('fars_crash_codes')
        format: csv
        rows: |
          variable,first_year,first_code,last_code,meaning
          road_fnc,1987,1,6,rural
          dr_cf1,1982,44,44,speeding
          dr_cf2,1982,44,44,speeding
    expect:
      format: csv
      rows: |
        veh_no,rural_urban,is_speeding
        0,rural,
        1,,true
        2,,false
        3,,
