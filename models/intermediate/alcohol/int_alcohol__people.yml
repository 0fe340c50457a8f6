models:
  - name: int_alcohol__persons
    description: One row per person in a fatal crash, with the categories of the vehicle and crash.

  - name: int_alcohol__people
    description: >-
      One row per person to impute, with the model's class and covariates: drivers, nonoccupants,
      and one occupant of each vehicle that has no coded driver.
    data_tests:
      - every_row:
          arguments:
            conditions:
              - coalesce(tested_bac, 0) between 0 and 94
              - >-
                state || role || model_class || police_drinking || model_age || sex || restraint
                || survival || licence || roadway || prior_incidents || model_day || model_hour
                || vehicle_part is not null

  - name: int_alcohol__deaths
    description: >-
      One row per person killed, passengers too. `vehicle_type` is that of the vehicle they were
      in: `none` for a nonoccupant, `unknown` for a parked vehicle.
