models:
  - name: int_alcohol__crash_chances
    description: >-
      One row per crash, with the 1986 method's chances that its highest BAC, and its drivers'
      highest, is .01+ and .10+.
    config:
      materialized: ephemeral

unit_tests:
  - name: a_crash_is_sober_only_if_everyone_is
    model: int_alcohol__crash_chances
    given:
      - input: ref('int_alcohol__discriminant')
        format: csv
        rows: |
          st_case,role,chance_01,chance_10
          1,driver,0.5,0.25
          1,nonoccupant,0.5,0.5
    expect:
      format: csv
      rows: |
        chance_01,chance_10,driver_chance_01,driver_chance_10
        0.75,0.625,0.5,0.25
