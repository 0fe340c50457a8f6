models:
  - name: int_travel__donors
    description: >-
      One row per gap that the hot deck fills: the record, its donor, and the columns whose classes
      they share.
    config:
      meta:
        settings: [seed, impute]

  - name: int_travel__weights
    description: >-
      One row per household or person and set of days that it is in, with its weight after raking
      and after trimming, and what trimming did. `cap_factor` is over 1 where caps had to be raised.
    config:
      meta:
        settings:
          [days, trim_iqr_multiple, trim_rerake, trim_loosen_cap, trim_person_days,
           zero_trip_margins, zero_trip_se, merge_categories, purpose_factors, holidays]

  - name: int_travel__raking_steps
    description: One row per level, set of days, stage and step of the raking, with its worst miss.
    config:
      meta:
        settings: [days, trim_iqr_multiple, trim_rerake, trim_loosen_cap, trim_person_days]

  - name: int_travel__replicates
    description: >-
      One row per row of `int_travel__weights`, if the setting `replicates` asks for any. `factors`
      holds each replicate's weight over the final one. Two counts, alike on every row, say how many
      replicates lost a category and how many were drawn again.
    config:
      meta:
        settings:
          [replicates, seed, days, trim_iqr_multiple, trim_rerake, trim_loosen_cap, trim_person_days]

  - name: int_travel__response_tests
    description: One row per covariate of the sample, with its chi-square test against response.

  - name: int_travel__response_tree
    description: One row per node of the tree of response rates.
    config:
      meta:
        settings: [nonresponse_variables, nonresponse_min_leaf]
