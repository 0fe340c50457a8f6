models:
  - name: int_travel__weighted_values
    description: One row per measure, method, set of days and record or day, with weight and value.
    config:
      materialized: view
