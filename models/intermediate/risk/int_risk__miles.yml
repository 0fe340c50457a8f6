models:
  - name: int_risk__miles
    description: The denominators. One row per kind of miles, year and group, with its error.
