models:
  - name: int_alcohol__crash_deaths
    description: >-
      Crashes with any alcohol, counted by method, band, imputation, who died in them, and how many
      of the dead are in the band.

unit_tests:
  - name: a_driver_and_a_passenger_die_and_the_driver_drank_in_one_imputation
    model: int_alcohol__crash_deaths
    given:
      - input: ref('alcohol_deaths')
        format: csv
        rows: |
          year,area,st_case,veh_no,per_no,person_type,vehicle_type
          2001,US,1,1,1,driver,bus
          2001,US,1,1,2,passenger,bus
      - input: ref('alcohol_crashes')
        format: csv
        rows: |
          year,area,st_case,fatalities,bacs
          2001,US,1,2,"[0,9]"
      - input: ref('alcohol_people')
        format: csv
        rows: |
          year,area,st_case,veh_no,per_no,bacs
          2001,US,1,1,1,"[0,9]"
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          band,low,is_open
          .08+,8,true
      - input: ref('int_alcohol__crash_chances')
        rows: []
      - input: ref('int_alcohol__discriminant')
        rows: []
    expect:
      format: csv
      rows: |
        imputation,deaths,drivers,crash_over,drivers_over,crashes
        1,2,1,0,0,1
        2,2,1,1,1,1
