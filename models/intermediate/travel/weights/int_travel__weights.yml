models:
  - name: int_travel__frame_counts
    description: >-
      One row per stratum and mailing day: the addresses in the frame and in the sample, and their
      ratio.

  - name: int_travel__stratum_totals
    description: >-
      One row per stratum with respondents: its households, from the strata or else the targets, and
      the weight that would spread them equally.

  - name: int_travel__design_steps
    description: One row per respondent of a sample with a frame, with its weight after each step.

  - name: int_travel__design_weights
    description: One row per household, with its starting weight from the best source there is.

  - name: int_travel__day_sets
    description: >-
      One row per set of days (7, 5 or 2) and household in it, with the days in a year that the
      set's trips stand for.

  - name: int_travel__margin_categories
    description: One row per household or person and margin, with its category.

  - name: int_travel__margin_totals
    description: >-
      One row per level and margin: the sum of its targets, whether they are counts, shares or
      percentages, and the level's total.

  - name: int_travel__margin_counts
    description: One row per level, set of days, margin and category, with its target and respondents.

  - name: int_travel__margin_sums
    description: The same rows, with their weights at each stage and what trimming did to them.

  - name: int_travel__stage_weights
    description: One row per row of `int_travel__weights`, with its weight at each stage.

  - name: int_travel__published_weights
    description: One row per record and set of days in which the survey supplies a positive weight.

  - name: int_travel__person_days
    description: One row per method, set of days, person and diary day, with its weight.

  - name: int_travel__final_weights
    description: One row per method, set of days and record with a positive weight, trips too.

  - name: int_travel__weight_sets
    description: One row per method, level and set of days that has weights, and which is preferred.

  - name: int_travel__record_weights
    description: One row per record, with its weights in the columns that the record marts have.
    config:
      materialized: view
