models:
  - name: int_travel__records
    description: One row per household, person and trip.
    config:
      materialized: view
