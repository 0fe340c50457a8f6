models:
  - name: int_alcohol__emulations
    description: >-
      One row per person to impute in a year that is emulated or back-tested, with ten BACs. For
      each threshold, `chances` has the chance of reaching it in each of the ten imputations. A
      tested person's are 0 or 1.
    config:
      meta:
        settings: [seed]
