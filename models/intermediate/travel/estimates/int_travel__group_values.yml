models:
  - name: int_travel__group_values
    description: The rows of `int_travel__weighted_values`, once for each breakdown, with their group.
    config:
      materialized: view
