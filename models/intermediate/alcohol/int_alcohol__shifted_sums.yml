models:
  - name: int_alcohol__shifted_sums
    description: >-
      One row per year, area, population, open band, factor of `sensitivity_odds` and imputation,
      with the weight in the band and in all, and the sums of the squared weights.

unit_tests:
  - name: an_untested_driver_drinks_from_the_factor_that_they_need
    model: int_alcohol__shifted_sums
    overrides:
      vars: {imputations: 1, sensitivity_odds: [1, 2]}
    given:
      - input: ref('int_alcohol__imputations')
        format: csv
        rows: |
          year,area,st_case,role,tested_bac,levels,odds_needed
          2001,US,1,driver,,[12],[1.5]
          2001,US,1,nonoccupant,20,,
      - input: ref('stg_fars__crashes')
        format: sql
        rows: |
          select 2001 as year, 'US' as area, 1 as st_case, 3 as fatalities
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          subject,band,low,is_open
          estimates,.08+,8,true
    expect:
      format: csv
      rows: |
        population,odds_factor,band_weight,total_weight
        drivers,1,0,1
        drivers,2,1,1
        fatalities,1,3,3
        fatalities,2,3,3
        fatalities_by_driver_bac,1,0,3
        fatalities_by_driver_bac,2,3,3
