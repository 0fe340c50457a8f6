models:
  - name: int_alcohol__imputation_sums
    description: One row per year, area, method, group, band and imputation, with its sums.
    config:
      materialized: view
