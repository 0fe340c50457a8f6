models:
  - name: int_alcohol__open_forecasts
    description: The rows of `alcohol_forecasts` and of its national twin.
    config:
      materialized: ephemeral
