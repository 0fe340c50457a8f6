models:
  - name: int_alcohol__coefficients
    description: One row per year, area, stage of the imputation and coefficient.
