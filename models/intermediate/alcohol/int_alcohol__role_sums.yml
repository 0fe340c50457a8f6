models:
  - name: int_alcohol__role_sums
    description: >-
      One row per year, area, method, subject, place, ages, band, role and imputation: that role's
      part of the deaths in crashes in the band, and its variance.

unit_tests:
  - name: a_roles_variance_has_crashes_as_clusters
    description: >-
      Two crashes of two deaths. Residuals are 1 - 1/2 and 0 - 1/2, so the variance is (1/2) / 16.
    model: int_alcohol__role_sums
    given:
      - input: ref('int_alcohol__role_deaths')
        format: sql
        rows: |
          select 2001 as year, 'US' as area, 'all' as state, 'all' as ages, 'glom' as method,
              'estimates' as subject, null as crash_chance_01, null as crash_chance_10,
              null as own_chance_01, null as own_chance_10, *
          from (values
              (1, 2, 'driver', [9], [9]), (1, 2, 'passenger', [9], null),
              (2, 2, 'driver', [9], [0]), (2, 2, 'passenger', [9], null)
          ) as killed (st_case, deaths, kind, crash_bacs, own_bacs)
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          subject,band,low,is_open
          estimates,.08+,8,true
    expect:
      format: csv
      rows: |
        role,total,count,ratio,variance
        intoxicated_driver,4,1,0.25,0.03125
        nonintoxicated_driver,4,1,0.25,0.03125
        passenger,4,2,0.5,0
        intoxicated_nonoccupant,4,0,0,0
        nonintoxicated_nonoccupant,4,0,0,0

  - name: two_pedestrians_die_apart_and_only_one_imputation_has_alcohol
    model: int_alcohol__role_sums
    given:
      - input: ref('int_alcohol__role_deaths')
        format: sql
        rows: |
          select 2001 as year, 'US' as area, 'all' as state, 'all' as ages, 'glom' as method,
              'estimates' as subject, null as crash_chance_01, null as crash_chance_10,
              null as own_chance_01, null as own_chance_10, *
          from (values
              (1, 1, 'nonoccupant', [0, 9], [0, 9]), (2, 1, 'nonoccupant', [0, 9], [0, 8])
          ) as killed (st_case, deaths, kind, crash_bacs, own_bacs)
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          subject,band,low,is_open
          estimates,.08+,8,true
    expect:
      format: csv
      rows: |
        imputation,role,total,total_squares,count
        1,intoxicated_driver,0,0,0
        1,nonintoxicated_driver,0,0,0
        1,passenger,0,0,0
        1,intoxicated_nonoccupant,0,0,0
        1,nonintoxicated_nonoccupant,0,0,0
        2,intoxicated_driver,2,2,0
        2,nonintoxicated_driver,2,2,0
        2,passenger,2,2,0
        2,intoxicated_nonoccupant,2,2,2
        2,nonintoxicated_nonoccupant,2,2,0
