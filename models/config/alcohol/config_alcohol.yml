models:
  - name: config_alcohol__bands
    description: >-
      One row per `subject` and band of BAC. The `estimates` have those of the setting
      `bac_thresholds`, and the `fact_sheet` those of .08. Both have `.15+`.

  - name: config_alcohol__subject
    description: The state of the setting `state`, as a postal code with its area; or no row.
    config:
      materialized: ephemeral

  - name: config_alcohol__year_status
    description: One row per year of the setting `year_status`.
    config:
      materialized: ephemeral

  - name: config_alcohol__breakdowns
    description: >-
      One row per subject, population and breakdown, with its columns as `parts`. The `estimates`
      have those of the seed `breakdowns` and of the setting `alcohol_breakdowns`. The `fact_sheet`
      has each of its own for the whole area, and again by state. `split` lists the columns by which
      the records are counted, and `split_no` numbers it.

  - name: config_alcohol__kept_columns
    description: >-
      One row per column of the setting `fars_columns`, with whether it holds numbers or codes.
      `ranges` lists the values that do not mean unknown, by year; it is null if no seed knows the
      column.

  - name: config_alcohol__modelled_columns
    description: >-
      One row per column of the record marts that the imputation knows, and whether the setting
      `imputation_covariates` names it (`is_added`).

unit_tests:
  - name: a_threshold_gives_two_bands
    model: config_alcohol__bands
    overrides:
      vars: {bac_thresholds: [5]}
    given: []
    expect:
      format: csv
      rows: |
        subject,band,low,high,is_open
        estimates,.00,0,0,false
        estimates,.01+,1,94,true
        estimates,.01-.04,1,4,false
        estimates,.05+,5,94,true
        estimates,.15+,15,94,true
        fact_sheet,.00,0,0,false
        fact_sheet,.01+,1,94,true
        fact_sheet,.01-.07,1,7,false
        fact_sheet,.08+,8,94,true
        fact_sheet,.15+,15,94,true

  - name: a_breakdown_counts_once_however_it_is_written
    model: config_alcohol__breakdowns
    overrides:
      vars: {alcohol_breakdowns: {drivers: [State + sex, sex+state]}}
    given:
      - input: ref('fact_sheet_categories')
        rows: []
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
