models:
  - name: int_alcohol__years
    description: >-
      One row per year and area: its states, whether NHTSA's imputations were supplied for it or
      only for other years (`changes_method`), whether it is a reference year, and whether
      police-reported drinking is too seldom known to impute from.

unit_tests:
  - name: a_year_is_national_with_every_state_but_puerto_rico
    model: int_alcohol__years
    given:
      - input: ref('int_alcohol__people')
        format: csv
        rows: |
          year,area,is_imputed,state,police_drinking,published_bacs
          1999,US,true,AL,no,
          2000,US,true,AL,unknown,
          2001,US,true,AL,yes,"[0,0]"
          2001,US,true,AK,unknown,
      - input: ref('fars_states')
        format: csv
        rows: |
          state
          AL
          AK
          PR
    expect:
      format: csv
      rows: |
        year,is_national,lacks_police_drinking,has_published,states,changes_method
        1999,false,false,false,AL,true
        2000,false,true,false,AL,false
        2001,true,false,true,50 states and DC,false
