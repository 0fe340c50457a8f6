models:
  - name: alcohol_share
    description: >-
      An aggregate: the share of the group's records with a BAC of `threshold` or more. It returns
      `total`, `count`, `share`, `se`, `low`, `high`, `df`, `count_se`, `imputation_se`,
      `imputation_low`, `imputation_high`, `missing_information`, `monte_carlo_se`, `wilson_low`,
      `wilson_high`, `is_reliable`, `count_low` and `count_high`, as in `alcohol_estimates`. For
      the rows of `alcohol_deaths` it gives no errors: use `alcohol_death_share`, which knows that
      they share crashes.
    config:
      meta:
        parameters: >-
          bacs, threshold, weight := 1, below := null
        is_table: false

  - name: alcohol_among
    description: >-
      An aggregate: of the records with a BAC of `threshold` or more, the share that meet
      `condition`. `total` is how many have that BAC, and `count` how many of them meet it; the
      other results are as for `alcohol_share`, without the count's error and limits. The share is
      null if nobody has that BAC in some imputation.
    config:
      meta:
        parameters: >-
          bacs, threshold, condition, weight := 1, below := null
        is_table: false

  - name: alcohol_mean
    description: >-
      An aggregate: the mean BAC, in hundredths, of the records with a BAC of `at_least` or more;
      give 1 for those who drank. It returns `total` (how many they are), `estimate`, `se`, `low`,
      `high`, `df`, `imputation_se` and `is_reliable`, as in `alcohol_bac_summary`.
    config:
      meta:
        parameters: >-
          bacs, at_least := 0, weight := 1
        is_table: false

  - name: alcohol_difference
    description: >-
      An aggregate: the share at `threshold` or more of the records that meet `condition`, less that
      of the rest. It returns `total` and `share`, `rest_total` and `rest_share`, `difference`, `se`,
      `low`, `high`, `df`, `p_value` (two-sided), `imputation_se`, and `is_reliable`, which needs
      both shares to be.
    config:
      meta:
        parameters: >-
          bacs, threshold, condition, weight := 1, below := null
        is_table: false

  - name: alcohol_death_share
    description: >-
      A table: of the deaths in `source`, the share in crashes with a driver at `threshold` or more,
      with crashes as clusters. `source` is `marts.alcohol_deaths`, or a view or a query in
      parentheses that has its columns. It returns the groups, the results of `alcohol_share`,
      `preferred_method`, `lacks_police_drinking` and `warning`.
    config:
      meta:
        parameters: >-
          source, threshold, group_by := null, below := null
        is_table: true
