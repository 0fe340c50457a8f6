models:
  - name: int_alcohol__years
    description: >-
      One row per year and area: its states, whether NHTSA's imputations were supplied for it,
      whether it is a reference year, and whether police-reported drinking is too seldom known to
      impute from. A year without NHTSA's imputations `is_emulated` if it has `examples` to learn
      them from; otherwise, beside years that have them, it `changes_method`. Where any year is
      emulated, or with reference years, the latest five that NHTSA has published are back-tests.

unit_tests:
  - name: a_year_is_national_with_every_state_but_puerto_rico
    description: 1999 is emulated from 2001. 2000 has no police reports, and so no BACs.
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
        year,is_national,lacks_police_drinking,has_published,states,is_emulated,changes_method
        1999,false,false,false,AL,true,false
        2000,false,true,false,AL,false,false
        2001,true,false,true,50 states and DC,false,false
