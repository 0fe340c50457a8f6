models:
  - name: int_alcohol__forecast_chances
    description: >-
      One row per driver of a year to forecast and `threshold`. Of its `chances` of being reached,
      the first is the fit's, the next two are after a drift and a tilt of one SD, and the rest are
      under draws of the fit's coefficients. A tested driver's are 0 or 1.
    config:
      meta:
        settings: [seed]
