models:
  - name: int_alcohol__person_populations
    description: One row per kind of person that occurs and population that they are in.

  - name: int_alcohol__records
    description: >-
      One row per population and crash or person in it, with its weight, its BACs by each method,
      and its `categories` in that population's breakdowns.
    config:
      materialized: ephemeral

  - name: int_alcohol__profiles
    description: >-
      One row per kind of record: a year, area, population, combination of categories, weight, and
      whether a test is missing.

  - name: int_alcohol__groups
    description: >-
      One row per group of a breakdown, such as the male drivers of 2001, with the profiles that
      make it up.

  - name: int_alcohol__draw_counts
    description: >-
      One row per group, method, imputation and BAC, with the weight of the records that have it.
      A `bac` stands for all that are in the same bands: by default 0, 1, 8 and 10.

  - name: int_alcohol__indicators
    description: >-
      One row per row of `int_alcohol__draw_counts` and band. `is_in_band` is the indicator that
      DOT HS 809 403 calls `fpc` for .00, `spc` for .01-.09 and `tpc` for .10+.
    config:
      materialized: view

  - name: int_alcohol__imputation_sums
    description: >-
      One row per group, method, band and imputation: the weight in the band and in all, and the
      sums of the squared weights.
    config:
      materialized: view

  - name: int_alcohol__pooled_shares
    description: One row per group, method and band, with the share's error and interval.

  - name: int_alcohol__series
    description: One row per national or state count or share, year and method that imputes.

  - name: int_alcohol__year_sums
    description: >-
      One row per figure of `int_alcohol__series` and `kind`: its `change` since the year before in
      the input, or its `average` over five years.
