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
          year,area,role,is_killed,restraint,vehicle_type,tested_bac,bacs
          2001,US,driver,true,used,bus,9,"[9,9]"
          2001,US,driver,true,used,bus,,"[0,9]"
      - input: ref('alcohol_populations')
        format: csv
        rows: |
          population,unit,only_role,only_killed
          drivers,person,driver,false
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
