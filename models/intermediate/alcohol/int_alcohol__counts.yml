models:
  - name: int_alcohol__years
    description: >-
      One row per year and area: whether NHTSA's imputations were supplied, the method to quote,
      and whether police-reported drinking is too seldom known to impute from.

  - name: int_alcohol__discriminant
    description: >-
      One row per person to impute. `chance_bacs` holds their chances of .01+ and of .10+ by the
      1986 method; a tested person's are 0 or 1.

  - name: int_alcohol__crash_chances
    description: One row per crash, with the same two chances for its highest BAC.

  - name: int_alcohol__band_counts
    description: >-
      One row per group of each breakdown and method. For each limit, two lists give each
      imputation's sum of the weights, and of their squares, at or over it.

  - name: int_alcohol__crash_deaths
    description: >-
      Crashes with any alcohol, counted by method, limit, imputation, who died in them, and how
      many of the dead are at or over the limit.

  - name: int_alcohol__bac_counts
    description: People counted by method, population, source, imputation and BAC.

  - name: int_alcohol__series
    description: One row per national or state count or share, year and method that imputes.

  - name: int_alcohol__regression_fits
    description: One row per regression, year, method, imputation and term.

  - name: int_alcohol__notes
    description: One row per kind of oddity in the FARS input or its regressions, with its count.
