models:
  - name: alcohol_crashes
    description: >-
      One row per fatal crash, with its highest BAC in every imputation, in hundredths of g/dL. The
      crash's columns of the setting `fars_columns` are kept too.
    config:
      post_hook: "{{ describe_other_columns('The FARS column of this name, as NHTSA coded it.') }}"
      meta:
        batches: {by: year, of: stg_fars__crashes, rows: 200000}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, st_case]
      - every_row:
          arguments:
            conditions:
              - fatalities >= 0
              - list_count(driver_bacs) = {{ var('imputations') }}
              - coalesce(list_max(bacs), 0) >= list_max(driver_bacs)
    columns:
      - name: year
        description: '{{ doc("alcohol_year") }}'
      - name: area
        description: '{{ doc("alcohol_area") }}'
      - name: st_case
        description: '{{ doc("alcohol_st_case") }}'
      - name: state
        description: '{{ doc("alcohol_state") }}'
      - name: fatalities
        description: The number of people killed.
      - name: time_of_day
        description: '{{ doc("alcohol_time_of_day") }}'
      - name: week_part
        description: '{{ doc("alcohol_week_part") }}'
      - name: crash_type
        description: '{{ doc("alcohol_crash_type") }}'
      - name: drivers
        description: The number of drivers.
      - name: untested_people
        description: How many of the people who decide `bacs` have no test result.
      - name: untested_drivers
        description: How many drivers have no test result.
      - name: bacs
        description: >-
          The highest BAC of any driver, possible driver or nonoccupant, in each of Roadtally's
          imputations. Null if the crash has no such person.
      - name: driver_bacs
        description: >-
          The highest BAC of any driver, in each of Roadtally's imputations. Zeros if there was no
          driver.
      - name: published_bacs
        description: >-
          As `bacs`, from NHTSA's ten imputations (its MIACC). Null if none of the crash's people is
          in MIPER.
      - name: published_driver_bacs
        description: >-
          As `driver_bacs`, from NHTSA's ten imputations (its MIDRVACC). Null if the year has no
          MIPER, or the crash has drivers and none is in it.
