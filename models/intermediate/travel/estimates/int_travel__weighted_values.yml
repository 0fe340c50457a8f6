models:
  - name: int_travel__weighted_values
    description: >-
      One row per measure, method, set of days and record or diary day (`unit_no`), with its weight
      and value.
