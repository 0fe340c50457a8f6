models:
  - name: int_alcohol__possible_drivers
    description: One occupant of each crash that has no driver and no nonoccupant with a BAC.
    config:
      materialized: ephemeral

unit_tests:
  - name: only_a_crash_with_nobody_else_to_impute_gives_an_occupant
    model: int_alcohol__possible_drivers
    given:
      - input: ref('stg_fars__persons')
        format: sql
        rows: |
          select 2001 as year, 'US' as area, *
          from (values
              (1, 1, 1, 'passenger', false, 20), (1, 2, 1, 'driver', true, 0),
              (2, 1, 1, 'passenger', false, 20), (2, 2, 1, 'unknown_occupant', false, null),
              (3, 1, 1, 'passenger', false, 0), (3, 1, 2, 'passenger', false, 9)
          ) as people (st_case, veh_no, per_no, person_type, needs_bac, tested_bac)
    expect:
      format: csv
      rows: |
        st_case,veh_no,per_no
        2,2,1
        3,1,2
