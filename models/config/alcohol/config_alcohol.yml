models:
  - name: config_alcohol__bands
    description: One row per band of BAC that the setting `bac_thresholds` gives, and `.15+`.

  - name: config_alcohol__subject
    description: The state of the setting `state`, as a postal code with its area; or no row.

  - name: config_alcohol__year_status
    description: One row per year of the setting `year_status`.

  - name: config_alcohol__breakdowns
    description: >-
      One row per population and breakdown: those of the seed `breakdowns`, and of the setting
      `alcohol_breakdowns`. `parts` are the columns that split it.

  - name: config_alcohol__odds_factors
    description: One row per factor of the setting `sensitivity_odds`.

  - name: config_alcohol__imputations
    description: One row per method that imputes and imputation, numbered from 1.

  - name: config_alcohol__reference_years
    description: One row per year of the setting `reference_years`.

  - name: config_alcohol__modelled_columns
    description: >-
      One row per column of the record marts that the imputation knows, and whether the setting
      `imputation_covariates` names it (`is_added`).

unit_tests:
  - name: a_threshold_gives_two_bands
    model: config_alcohol__bands
    overrides:
      vars: {bac_thresholds: [8]}
    given: []
    expect:
      format: csv
      rows: |
        band,low,high,is_open
        .00,0,0,false
        .01+,1,94,true
        .01-.07,1,7,false
        .08+,8,94,true
        .15+,15,94,true

  - name: a_breakdown_counts_once_however_it_is_written
    model: config_alcohol__breakdowns
    overrides:
      vars: {alcohol_breakdowns: {drivers: [State + sex, sex+state]}}
    given:
      - input: ref('fars_local_columns')
        rows: []
      - input: ref('breakdowns')
        format: csv
        rows: |
          subject,breakdown
          every_population,total
      - input: ref('alcohol_populations')
        format: csv
        rows: |
          population
          drivers
          crashes
    expect:
      format: csv
      rows: |
        population,breakdown
        crashes,total
        drivers,total
        drivers,sex+state
