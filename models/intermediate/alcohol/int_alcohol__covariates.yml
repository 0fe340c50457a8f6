models:
  - name: int_alcohol__covariates
    description: >-
      One row per person to impute, with the model's class and covariates: drivers, nonoccupants,
      and one occupant of each crash that has neither. A year without police reports of drinking
      is not imputed, and has no rows.
    config:
      materialized: view
    data_tests:
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - coalesce(tested_bac, 0) between 0 and 94
              - columns(* exclude (tested_bac)) is not null
