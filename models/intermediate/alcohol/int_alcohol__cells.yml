models:
  - name: int_alcohol__cells
    description: >-
      One row per combination of the imputation's covariates that occurs in a year and area, with
      its counts. `cell` numbers them from 0 within each year and area.
