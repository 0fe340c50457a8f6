models:
  - name: int_travel__published_weights
    description: >-
      One row per record and set of days in which the survey supplies a positive weight.
    config:
      materialized: view
