models:
  - name: int_alcohol__imputations
    description: >-
      One row per person to impute, with a BAC for each imputation. An untested person also has
      `levels`, their BACs if they drank, and `odds_needed`, the factors on the model's odds at
      which they do.
    config:
      meta:
        settings: [seed, imputations, state_effects]

  - name: int_alcohol__coefficients
    description: One row per year, area, stage of the imputation and coefficient.
    config:
      meta:
        settings: [state_effects]

  - name: int_alcohol__hidden_imputations
    description: >-
      One row per test result that the setting `validate` hid, with its imputations and its chance
      of being positive.
    config:
      meta:
        settings: [validate, seed, imputations, state_effects]

  - name: int_alcohol__discriminant
    description: >-
      One row per person to impute, with their chances of .01+ and of .10+ by the 1986 method. A
      tested person's are 0 or 1.

  - name: int_alcohol__regression_fits
    description: >-
      One row per regression, year, method, imputation and term. A row with a `note` has no term,
      and says why `n` people are not in a fit.
    config:
      meta:
        settings: [regressions]
