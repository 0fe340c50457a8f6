models:
  - name: int_alcohol__measure_spans
    description: >-
      One row per measure, place, year and `span` that ends with it: the year, its change from the
      last, or the mean of three or five.
      `rate` is that figure over the mean of the years' miles.
