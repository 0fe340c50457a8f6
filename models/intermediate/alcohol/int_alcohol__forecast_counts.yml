models:
  - name: int_alcohol__forecast_counts
    description: >-
      One row per emulated or back-tested year, state, population, band and imputation: the count that
      was drawn, the count to expect, and its variance in one of NHTSA's imputations.
    config:
      materialized: ephemeral

unit_tests:
  - name: two_drivers_at_even_odds_give_three_quarters_of_their_crashs_deaths
    model: int_alcohol__forecast_counts
    given:
      - input: ref('int_alcohol__emulations')
        format: sql
        rows: |
          select 2024 as year, 'US' as area, 1 as st_case, veh_no, 1 as per_no, 'driver' as role,
              map([0, 8], [repeat([1e0], 10), repeat([0.5e0], 10)]) as chances, 1.0 as dispersion,
              repeat([bac], 10) as bacs
          from (values (1, 0), (2, 9)) as cars (veh_no, bac)
      - input: ref('stg_fars__crashes')
        format: sql
        rows: select 2024 as year, 'US' as area, 1 as st_case, 'OH' as state, 2 as fatalities
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          subject,band_no,low,high
          estimates,1,0,7
          estimates,2,8,94
    expect:
      format: sql
      rows: |
        select 2024 as year, 'US' as area, 'OH' as state, *
        from range(1, 11) as imputations (imputation), (
            values ('drivers', 1, 1, 1, 0.5), ('drivers', 2, 1, 1, 0.5),
            ('fatalities_by_driver_bac', 1, 0, 0.5, 0.75), ('fatalities_by_driver_bac', 2, 2, 1.5, 0.75)
        ) as counts (population, band_no, count, expected, draw_variance)
