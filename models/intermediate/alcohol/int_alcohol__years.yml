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
      - input: ref('int_alcohol__involved_people')
        format: sql
        rows: |
          select *, 'US' as area, true as is_imputed
          from (
              values (1999, 'AL', 'no'), (2000, 'AL', 'unknown'), (2001, 'AL', 'yes'), (2001, 'AK', 'unknown')
          ) as people (year, state, police_drinking)
      - input: ref('config_alcohol__reference_years')
        rows: []
      - input: ref('fars_states')
        format: csv
        rows: |
          state
          AL
          AK
          PR
      - input: ref('stg_fars__published_bacs')
        format: csv
        rows: |
          year,area
          2001,US
    expect:
      format: csv
      rows: |
        year,is_national,lacks_police_drinking,has_published,states,changes_method
        1999,false,false,false,AL,true
        2000,false,true,false,AL,false
        2001,true,false,true,50 states and DC,false
