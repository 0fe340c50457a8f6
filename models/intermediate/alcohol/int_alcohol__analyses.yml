models:
  - name: int_alcohol__crash_chances
    description: >-
      One row per crash, with the 1986 method's chances that its highest BAC, and its drivers'
      highest, is .01+ and .10+.

  - name: int_alcohol__crash_deaths
    description: >-
      Crashes with any alcohol, counted by method, band, imputation, who died in them, and how many
      of the dead are in the band.
    config:
      meta:
        batches: {by: year, of: alcohol_crashes, rows: 200000}

  - name: int_alcohol__role_sums
    description: >-
      One row per year, area, method, band, role and imputation: that role's part of the deaths in
      crashes in the band, and its variance.

  - name: int_alcohol__bac_counts
    description: People counted by method, population, source, imputation and BAC.

  - name: int_alcohol__shifted_sums
    description: >-
      One row per year, area, population, open band, factor of `sensitivity_odds` and imputation,
      with the same sums as `int_alcohol__imputation_sums`.
