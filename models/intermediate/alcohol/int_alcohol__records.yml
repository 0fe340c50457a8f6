models:
  - name: int_alcohol__records
    description: >-
      One row per population, method and crash or person in it, with its weight and its BACs.
      `categories` has its values in the columns of its `split_no`.
    config:
      materialized: ephemeral

unit_tests:
  - name: a_person_is_in_each_population_whose_conditions_they_meet
    model: int_alcohol__records
    given:
      - input: ref('alcohol_people')
        format: csv
        rows: |
          role,is_killed,restraint,vehicle_type,preferred_method,preferred_bacs
          driver,true,not_used,van,published,"[1,1]"
          driver,false,not_used,van,published,"[2,2]"
          driver,true,not_used,bus,published,"[3,3]"
      - input: ref('alcohol_populations')
        format: csv
        rows: |
          population,unit,only_role,only_killed,only_restraint,only_vehicle_types
          drivers,person,driver,false,,
          unbelted,person,driver,true,not_used,car+van
      - input: ref('config_alcohol__breakdowns')
        format: csv
        rows: |
          subject,population,split_no,split
          estimates,drivers,1,[vehicle_type]
          estimates,unbelted,2,[vehicle_type]
      - input: ref('alcohol_crashes')
        rows: []
      - input: ref('int_alcohol__discriminant')
        rows: []
      - input: ref('int_alcohol__crash_chances')
        format: sql
        rows: |
          select 0 as year, '' as area, 0 as st_case, 0e0 as chance_01, 0e0 as chance_10,
              0e0 as driver_chance_01, 0e0 as driver_chance_10
          where false
    expect:
      format: csv
      rows: |
        split_no,categories,method,bacs
        1,van,published,"[1,1]"
        1,van,published,"[2,2]"
        1,bus,published,"[3,3]"
        2,van,published,"[1,1]"
