models:
  - name: int_alcohol__series
    description: One row per national or state count or share, year and method that imputes.

unit_tests:
  - name: a_state_without_anyone_of_a_population_counts_zero
    model: int_alcohol__series
    given:
      - input: ref('int_alcohol__pooled_shares')
        format: csv
        rows: |
          year,area,method,population,breakdown,categories,band,total,count,share
          2001,US,glom,drivers,state,{state=VT},.08+,4,1,0.25
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,method,is_imputed
          2001,US,glom,true
      - input: ref('alcohol_populations')
        format: csv
        rows: |
          population
          drivers
          killed_drivers
    expect:
      format: csv
      rows: |
        state,population,measure,value
        VT,drivers,count,1
        VT,drivers,share,0.25
        VT,killed_drivers,count,0
        VT,killed_drivers,share,
