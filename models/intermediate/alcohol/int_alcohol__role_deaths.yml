models:
  - name: int_alcohol__role_deaths
    description: >-
      One row per subject, method and person killed in a crash with alcohol, with the crash's BACs
      and their own. `deaths` is how many of the same `ages` died in that crash.
    config:
      materialized: ephemeral

unit_tests:
  - name: a_driver_and_a_passenger_die_and_the_driver_drank_in_one_imputation
    description: >-
      On the fact sheet, a passenger goes by the BAC of their driver.
    model: int_alcohol__role_deaths
    given:
      - input: ref('alcohol_deaths')
        format: csv
        rows: |
          year,area,st_case,veh_no,per_no,state,person_type,vehicle_type,preferred_method,preferred_driver_bacs
          2001,US,1,1,1,VA,driver,bus,glom,"[0,9]"
          2001,US,1,1,2,VA,passenger,bus,glom,"[0,9]"
      - input: ref('alcohol_crashes')
        format: csv
        rows: |
          year,area,st_case,fatalities,bacs
          2001,US,1,2,"[0,9]"
      - input: ref('alcohol_people')
        format: csv
        rows: |
          year,area,st_case,veh_no,per_no,role,is_killed,bacs,preferred_bacs
          2001,US,1,1,1,driver,true,"[0,9]","[0,9]"
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,has_tables
          2001,US,true
      - input: ref('int_alcohol__discriminant')
        rows: []
      - input: ref('int_alcohol__crash_chances')
        format: sql
        rows: |
          select 0 as year, '' as area, 0 as st_case, 0e0 as chance_01, 0e0 as chance_10 where false
    expect:
      format: csv
      rows: |
        subject,kind,deaths,crash_bacs,own_bacs
        estimates,driver,2,"[0,9]","[0,9]"
        estimates,passenger,2,"[0,9]",
        fact_sheet,driver,2,"[0,9]","[0,9]"
        fact_sheet,passenger,2,"[0,9]","[0,9]"
