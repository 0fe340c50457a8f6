models:
  - name: int_alcohol__measure_years
    description: >-
      One row per year, place and core measure. `count` is its value, which for a rate is per 100
      million miles. It is null where the files lack the column that `lacks` names.
