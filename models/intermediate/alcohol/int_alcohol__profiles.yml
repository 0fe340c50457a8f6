models:
  - name: int_alcohol__profiles
    description: >-
      One row per kind of record: a year, area, population, combination of categories, weight, and
      whether a test is missing.
