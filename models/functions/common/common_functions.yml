models:
  - name: rubin_pool
    description: >-
      An aggregate over one row per imputation: pools any estimate by Rubin's rules. `variance` is
      the square of that imputation's standard error. It returns `imputations`, `estimate`,
      `within_variance`, `between_variance`, `se`, `df`, `low`, `high`, `imputation_se`,
      `imputation_low`, `imputation_high`, `missing_information` and `monte_carlo_se`. `se` is null
      with one imputation, or with a null among them.
    config:
      meta:
        parameters: estimate, variance
        is_table: false
