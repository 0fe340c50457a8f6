models:
  - name: int_alcohol__sheet_records
    description: >-
      As `int_alcohol__records`, for the fact sheet, by the preferred method: one row per driver, or
      per crash's deaths, in each category that it is in. `weight` is how many people share its
      `bacs`.
    config:
      materialized: ephemeral
