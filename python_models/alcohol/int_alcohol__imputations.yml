models:
  - name: int_alcohol__imputations
    description: >-
      One row per person of `int_alcohol__people`, with a BAC for each imputation. Four tables are
      stored beside it: `__draws` (each untested person's level, and the factor on the odds at
      which they drink), `__hidden` (the results that `validate` hid and imputed again),
      `__coefficients` and `__powers`.
