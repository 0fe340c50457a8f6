models:
  - name: int_alcohol__imputations
    description: >-
      One row per person to impute, with a BAC for each imputation. An untested person also has
      `levels`, their BACs if they drank, and `odds_needed`, the factors on the model's odds at
      which they do. The first person of each year and area has the `coefficients` of its fit.
    config:
      meta:
        settings: [seed, imputations, state_effects, reference_years, imputation_covariates]
