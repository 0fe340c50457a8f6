models:
  - name: alcohol_share
    description: >-
      An aggregate: the share of the group's records with a BAC of `threshold` or more, pooled over
      imputations. `bacs` is a list column of `alcohol_people` or `alcohol_crashes`, and `threshold`
      is in hundredths of g/dL. Use `weight := fatalities` to count deaths. Records whose list is
      null are left out. It returns a struct, which `unnest` turns into columns that mean what they
      do in `alcohol_estimates`: `total`, `count`, `share`, `se`, `low`, `high`, `df`, `count_se`,
      `imputation_se`, `imputation_low`, `imputation_high`, `missing_information`, `monte_carlo_se`,
      `wilson_low`, `wilson_high` and `is_reliable`.
    config:
      meta:
        parameters: >-
          bacs, threshold, weight := 1
        is_table: false
