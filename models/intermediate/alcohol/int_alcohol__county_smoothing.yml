models:
  - name: int_alcohol__county_smoothing
    description: >-
      One row per county: its share drawn toward its state's, with the error of that.
    config:
      materialized: ephemeral
