models:
  - name: int_alcohol__bac_counts
    description: People counted by method, population, source, imputation and BAC.

unit_tests:
  - name: people_count_under_their_source_and_under_all
    model: int_alcohol__bac_counts
    given:
      - input: ref('alcohol_people')
        format: csv
        rows: |
          role,is_killed,restraint,vehicle_type,tested_bac,bacs
          driver,true,used,bus,9,"[9,9]"
          driver,true,used,bus,,"[0,9]"
      - input: ref('int_alcohol__person_populations')
        format: csv
        rows: |
          role,is_killed,restraint,vehicle_type,population
          driver,true,used,bus,drivers
    expect:
      format: csv
      rows: |
        source,imputation,bac,people
        tested,1,9,1
        tested,2,9,1
        imputed,1,0,1
        imputed,2,9,1
        all,1,0,1
        all,1,9,1
        all,2,9,2
