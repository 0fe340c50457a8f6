models:
  - name: int_alcohol__person_populations
    description: One row per kind of person that occurs and population that they are in.

unit_tests:
  - name: a_person_is_in_each_population_whose_conditions_they_meet
    model: int_alcohol__person_populations
    given:
      - input: ref('alcohol_people')
        format: csv
        rows: |
          role,is_killed,restraint,vehicle_type
          driver,true,not_used,van
          driver,false,not_used,van
          driver,true,not_used,bus
      - input: ref('alcohol_populations')
        format: csv
        rows: |
          population,unit,only_role,only_killed,only_restraint,only_vehicle_types
          drivers,person,driver,false,,
          unbelted,person,driver,true,not_used,car+van
    expect:
      format: csv
      rows: |
        is_killed,vehicle_type,population
        true,van,drivers
        true,van,unbelted
        false,van,drivers
        true,bus,drivers
