models:
  - name: int_alcohol__people
    description: >-
      One row per person who has a BAC (`has_bac`) or was killed, with the categories of the vehicle
      and crash. `is_imputed` marks those whom Roadtally imputes, and `circumstances` holds what
      only the imputation and the checks read.
