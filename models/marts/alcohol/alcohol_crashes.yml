models:
  - name: alcohol_crashes
    description: >-
      One row per fatal crash, with its highest BAC in every imputation, in hundredths of g/dL. The
      crash's columns of the setting `fars_columns` are kept too.
    config:
      post_hook: "{{ describe_other_columns('The FARS column of this name. A number is null where FARS has a code, such as 9999 for unknown.') }}"
    data_tests:
      - grain:
          arguments:
            columns: [year, area, st_case]
      - every_row:
          arguments:
            conditions:
              - fatalities >= 0
              - preferred_method not in ('glom', 'emulated') or preferred_driver_bacs is not null
              - driver_bacs is null or list_count(driver_bacs) = {{ var('imputations') }}
              - driver_bacs is null or coalesce(list_max(bacs), 0) >= list_max(driver_bacs)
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
        description: How many of the people who decide the crash's BAC have no test result.
      - name: untested_drivers
        description: How many drivers have no test result.
      - name: bacs
        description: >-
          The highest BAC of any driver, possible driver or nonoccupant, in each of Roadtally's
          imputations. Null if the crash has no such person, or its year has no police reports.
      - name: driver_bacs
        description: >-
          The highest BAC of any driver, in each of Roadtally's imputations. Zeros if there was no
          driver; such a crash is in no band of `fatalities_by_driver_bac`, not even `.00`.
      - name: published_bacs
        description: >-
          As `bacs`, from NHTSA's ten imputations (its MIACC). Null if none of the crash's people is
          in MIPER.
      - name: published_driver_bacs
        description: >-
          As `driver_bacs`, from NHTSA's ten imputations (its MIDRVACC). Null if the year has no
          MIPER, or the crash has drivers and none is in it.
      - name: preferred_bacs
        description: >-
          As `bacs`, from the imputations to quote; see `alcohol_people.preferred_bacs`.
      - name: preferred_driver_bacs
        description: >-
          As `driver_bacs`, from the imputations to quote. NHTSA's alcohol-impaired deaths go by
          this.
      - name: preferred_method
        description: '{{ doc("alcohol_preferred_method") }}'
      - name: lacks_police_drinking
        description: '{{ doc("alcohol_record_lacks") }}'
      - name: warning
        description: '{{ doc("alcohol_warning") }}'
      - name: state_name
        description: '{{ doc("alcohol_state_name") }}'
      - name: county_fips
        description: '{{ doc("alcohol_county_fips") }}'
      - name: county_name
        description: '{{ doc("alcohol_county_name") }}'
      - name: crash_date
        description: '{{ doc("alcohol_crash_date") }}'
      - name: rural_urban
        description: '{{ doc("alcohol_rural_urban") }}'
      - name: is_speeding
        description: '{{ doc("alcohol_is_speeding") }}'

unit_tests:
  - name: a_crash_has_its_peoples_highest_bac_in_each_imputation
    model: alcohol_crashes
    overrides:
      vars: {imputations: 2}
    given:
      - input: ref('alcohol_people')
        format: csv
        rows: |
          year,area,st_case,role,bacs
          2001,US,1,driver,"[0,12]"
          2001,US,1,nonoccupant,"[5,7]"
          2001,US,2,nonoccupant,"[9,9]"
      - input: ref('stg_fars__crashes')
        format: csv
        rows: |
          year,area,st_case,state
          2001,US,1,VA
          2001,US,2,VA
      - input: ref('stg_fars__counties')
        rows: []
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method,imputations,is_available,is_preferred
          2001,US,VA,glom,2,true,true
    expect:
      format: csv
      rows: |
        st_case,bacs,driver_bacs,drivers,preferred_bacs
        1,"[5,12]","[0,12]",1,"[5,12]"
        2,"[9,9]","[0,0]",0,"[9,9]"
