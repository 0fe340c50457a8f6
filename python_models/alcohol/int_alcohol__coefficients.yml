models:
  - name: int_alcohol__coefficients
    description: One row per year, area, stage of the imputation and coefficient.
    config:
      meta:
        settings: [state_effects, reference_years, imputation_covariates]
