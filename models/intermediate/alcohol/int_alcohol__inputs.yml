models:
  - name: int_alcohol__involved_people
    description: One row per person in a fatal crash, with the categories of the vehicle and crash.
    config:
      materialized: ephemeral

  - name: int_alcohol__covariates
    description: >-
      One row per person to impute, with the model's class and covariates: drivers, nonoccupants,
      and one occupant of each vehicle that has no coded driver.
    config:
      meta:
        batches: {by: year, of: stg_fars__persons, rows: 500000}
    data_tests:
      - every_row:
          arguments:
            conditions:
              - coalesce(tested_bac, 0) between 0 and 94
              - columns(* exclude (tested_bac)) is not null

  - name: int_alcohol__deaths
    description: >-
      One row per person killed, passengers too. `vehicle_type` is that of the vehicle they were
      in: `none` for a nonoccupant, `unknown` for a parked vehicle.

  - name: int_alcohol__years
    description: >-
      One row per year and area: whether it has all 50 states and DC, whether NHTSA's imputations
      were supplied, and whether police-reported drinking is too seldom known to impute from.

  - name: int_alcohol__methods
    description: >-
      One row per year, area and method that it has. This is where a year's preferred method is
      decided, from the order in the seed `methods`.
