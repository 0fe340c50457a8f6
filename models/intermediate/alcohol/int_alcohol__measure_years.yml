models:
  - name: int_alcohol__measure_years
    description: >-
      One row per year, place and core measure. `count` is its value, which for a rate is per 100
      million miles. It is null with `lacks_column`: the files do not say who counts.
