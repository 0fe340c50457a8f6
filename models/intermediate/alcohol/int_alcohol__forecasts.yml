models:
  - name: int_alcohol__forecasts
    description: >-
      One row per emulated or back-tested year, state (or `all`), population and band: the count
      that NHTSA is likely to publish, with its interval.
