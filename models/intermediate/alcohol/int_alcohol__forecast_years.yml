models:
  - name: int_alcohol__forecast_years
    description: >-
      One row per year and area to forecast, with the years that it is forecast from: each that
      lacks `miper`, and as back-tests the latest five that have it.
