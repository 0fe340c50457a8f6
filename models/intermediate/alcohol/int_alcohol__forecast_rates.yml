models:
  - name: int_alcohol__forecast_rates
    description: >-
      One row per forecast year and state that has vehicle miles: the rate of that year and the two
      before, as far as the input has them, and its chance of each grant range.
    config:
      materialized: ephemeral
