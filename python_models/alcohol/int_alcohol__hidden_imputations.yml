models:
  - name: int_alcohol__hidden_imputations
    description: >-
      One row per test result that the setting `validate` hid, with its imputations and its chance
      of being positive.
    config:
      meta:
        settings: [validate, seed, imputations, state_effects, reference_years, imputation_covariates]
