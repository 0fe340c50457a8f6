models:
  - name: int_travel__set_weights
    description: >-
      The positive weights of `int_travel__final_weights`, with a row for each method and set
      of days.
    config:
      materialized: view
