models:
  - name: alcohol_regressions
    description: >-
      One row per year, method, model and term: the coefficients of the setting `regressions`,
      fitted to each imputation and pooled by Rubin's rules.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, method, model, term]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - isfinite(estimate) and isfinite(se)
              - low <= estimate and estimate <= high or contains(warning, 'too few clusters')
    columns:
      - name: year
        data_type: integer
        description: The year of the crashes; with `across_years`, the last of them.
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("alcohol_method") }}'
      - name: model
        data_type: varchar
        description: The model's name in the setting.
      - name: term
        data_type: varchar
        description: >-
          `intercept`, a number or comparison, a level such as `sex=male`, or several joined by `:`.
      - name: reference_level
        data_type: varchar
        description: The level that a category's term is compared with; null for other terms.
      - name: family
        data_type: varchar
        description: >-
          `linear` or `logistic`.
      - name: n
        data_type: integer
        description: The people in the fit.
      - name: estimate
        data_type: double
        description: The coefficient; in a logistic model, in log odds.
      - name: se
        data_type: double
        description: '{{ doc("alcohol_se") }}'
      - name: df
        data_type: double
        description: Barnard and Rubin's degrees of freedom.
      - name: p_value
        data_type: double
        description: The two-sided p-value for a coefficient of zero.
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: missing_information
        data_type: double
        description: '{{ doc("alcohol_missing_information") }}'
      - name: lacks_police_drinking
        data_type: boolean
        description: '{{ doc("alcohol_lacks_police_drinking") }}'
      - name: is_preferred
        data_type: boolean
        description: '{{ doc("alcohol_is_preferred") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
      - name: first_year
        data_type: integer
        description: The first year of the crashes.
      - name: inference
        data_type: varchar
        description: >-
          Where `se`, `p_value` and the limits come from: `independent` people, `clustered by crash`,
          `clustered by state`, or `placebo` laws in the other states.
      - name: clustered_se
        data_type: double
        description: >-
          With `cluster`, the clustered error. Where `inference` is `placebo`, it is too small to use.

unit_tests:
  - name: coefficients_are_pooled_by_rubins_rules
    description: >-
      Within 1 and between 2, so the variance is 1 + (1 + 1/2) x 2 = 4.
    model: alcohol_regressions
    overrides:
      macros: {rows_of: []}
    given:
      - input: ref('int_alcohol__regression_fits')
        rows:
          - &fit
            {year: 2001, years: "[2001]", area: US, method: glom, model: mine, term_no: 0,
             imputation: 1, estimate: 1, variance: 1, complete_df: 100}
          - {<<: *fit, imputation: 2, estimate: 3}
      - input: ref('warnings')
        rows: []
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method
          2001,US,all,glom
    expect:
      format: csv
      rows: |
        estimate,se
        2,2
