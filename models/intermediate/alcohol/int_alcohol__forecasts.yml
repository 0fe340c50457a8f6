models:
  - name: int_alcohol__forecasts
    description: >-
      One row per year to forecast or back-test, state (or `all`), population and band: the count
      that NHTSA is likely to publish, with its interval.
