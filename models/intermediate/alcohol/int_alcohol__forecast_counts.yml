models:
  - name: int_alcohol__forecast_counts
    description: >-
      One row per year to forecast, state, population, band and `fit`, which is a position in the
      drivers' `chances`: the count to expect, and its variance in one of NHTSA's imputations.
    config:
      materialized: ephemeral

unit_tests:
  - name: two_drivers_at_even_odds_give_three_quarters_of_their_crashs_deaths
    model: int_alcohol__forecast_counts
    given:
      - input: ref('int_alcohol__forecast_chances')
        format: sql
        rows: |
          select 2024 as year, 'US' as area, 1 as st_case, veh_no, 1 as per_no, threshold,
              [if(threshold = 0, 1, 0.5)]::float[] as chances, 1.0 as dispersion
          from (values (1), (2)) as cars (veh_no), (values (0), (8)) as limits (threshold)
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
      format: csv
      rows: |
        population,band_no,count,draw_variance
        drivers,1,1,0.5
        drivers,2,1,0.5
        fatalities_by_driver_bac,1,0.5,0.75
        fatalities_by_driver_bac,2,1.5,0.75
