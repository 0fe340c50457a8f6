models:
  - name: int_alcohol__regression_fits
    description: >-
      One row per regression, year, method, imputation and term. A law's effects are pooled
      already, and have no `imputation`. A row with a `note` has no term,
      and says why `n` people are not in a fit. `state` is `all` unless `where` picks one.
      `year` is the last of the fit's `years`.
    config:
      meta:
        settings: [regressions]
