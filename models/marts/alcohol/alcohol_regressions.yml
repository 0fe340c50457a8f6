models:
  - name: alcohol_regressions
    description: >-
      One row per year, method, model and term: the coefficients of the setting `regressions`,
      fitted to each imputation and pooled by Rubin's rules. A law's effects are the imputations'
      mean, with an error from the states' spread, and have no `missing_information`.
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
        description: '{{ doc("alcohol_method") }} A model of `deaths` takes no BAC, and has `none`.'
      - name: model
        data_type: varchar
        description: The model's name in the setting.
      - name: term
        data_type: varchar
        description: >-
          `intercept`, a number or comparison, a level such as `sex=male`, or several joined by `:`.
          A law has `treated` for its whole effect, and `years_since=2` and so on for each year's.
          Its `before_law` tests the later half of the years before it, and should be near zero.
      - name: reference_level
        data_type: varchar
        description: The level that a category's term is compared with; null for other terms.
      - name: family
        data_type: varchar
        description: >-
          `linear`, `logistic` or `poisson`.
      - name: n
        data_type: integer
        description: >-
          The people in the fit, or in a Poisson model the states' years. With a law, other terms
          than `treated` are fitted to the untreated alone.
      - name: estimate
        data_type: double
        description: The coefficient; in log odds in a logistic model, and the log of a rate ratio in a Poisson one.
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
          `clustered by state`, or for a law `placebo` laws in the other states or the `jackknife`.
      - name: clustered_se
        data_type: double
        description: >-
          With `cluster`, the clustered error. Where `inference` is `placebo`, it is too small to use.
      - name: years_since
        data_type: integer
        description: '{{ doc("alcohol_years_since") }}'
      - name: treated_states
        data_type: integer
        description: For a law's effect, how many states it is measured in.
      - name: observed
        data_type: double
        description: For `treated` in a Poisson model, the fatalities under the law.
      - name: predicted
        data_type: double
        description: The fatalities that the model predicts for them without the law.
      - name: lives_saved
        data_type: double
        description: >-
          `predicted` minus `observed`: a total over the years, and negative if more people died.
      - name: lives_saved_low
        data_type: double
        description: The lower limit of its confidence interval.
      - name: lives_saved_high
        data_type: double
        description: The upper limit.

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
            {year: 2001, years: "[2001]", area: US, state: all, method: glom, model: mine,
             term_no: 0, imputation: 1, estimate: 1, variance: 1, complete_df: 100}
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
