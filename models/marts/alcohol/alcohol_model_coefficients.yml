models:
  - name: alcohol_model_coefficients
    description: >-
      One row per coefficient of each year's imputation model. No category is a reference: a prior
      shrinks each toward zero, so compare the categories of a term with one another.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            may_be_empty: ref('int_alcohol__covariates')
            columns: [year, area, stage, term, category]
      - every_row:
          arguments:
            may_be_empty: ref('int_alcohol__covariates')
            conditions:
              - isfinite(estimate) and se > 0 and prior_sd > 0
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: stage
        data_type: varchar
        description: >-
          `drinking` (the log odds of a positive BAC), `limit` (a drinker's log odds of .08 or more)
          or `level` (the BAC of those at .08 or more, in standard deviations on the Box-Cox scale).
      - name: term
        data_type: varchar
        description: >-
          `intercept`, a covariate, or two covariates joined by `+`.
      - name: category
        data_type: varchar
        description: The covariates' levels, joined likewise; `all` for the intercept.
      - name: estimate
        data_type: double
        description: The centre of the posterior that the imputations draw from.
      - name: se
        data_type: double
        description: >-
          The posterior's standard deviation. It includes doubt that cancels between a term's
          categories and the intercept, so it overstates the error of a contrast.
      - name: prior_sd
        data_type: double
        description: >-
          The standard deviation of the normal prior; for `level`, in residual standard deviations.
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
