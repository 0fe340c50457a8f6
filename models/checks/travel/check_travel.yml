models:
  - name: check_travel__ready
    description: >-
      The findings that are settled before any raking, in words. Each has stopped the build, or is
      a warning.
  - name: check_travel__notes
    description: >-
      Every note on the survey, and its facts for `run_info`. A warning's `label` goes beside the
      figures that it bears on, as `int_travel__warnings` finds them.

  # Each of these gives rows for the macro `worded`.
  - name: check_travel__design
    description: Stops where a setting or a table does not fit the survey.
    config: &ephemeral {materialized: ephemeral}
  - name: check_travel__totals
    description: Targets, strata and weights that disagree on the size of the population.
    config: *ephemeral
  - name: check_travel__diaries
    description: Diaries that are not of one day, and trip weights that do not stand for a year.
    config: *ephemeral
  - name: check_travel__codes
    description: Values that look like codes, and amounts that look like another unit.
    config: *ephemeral
  - name: check_travel__gaps
    description: Gaps that the hot deck should not fill.
    config: *ephemeral
  - name: check_travel__days
    description: Incomplete days, people without a day, and trips without a factor.
    config: *ephemeral
  - name: check_travel__completeness
    description: Signs that people or trips are missing.
    config: *ephemeral
  - name: check_travel__settings
    description: Weights, clusters and holidays that have no effect.
    config: *ephemeral
  - name: check_travel__trimming
    description: The figures that trimming moved by more than their error.
    config: *ephemeral
  - name: check_travel__targets
    description: Targets, benchmarks and strata that are odd, but do not stop the raking.
    config: *ephemeral
  - name: check_travel__answers
    description: Blank, imputed and unusable answers.
    config: *ephemeral
  - name: check_travel__calendar
    description: Months and days that have few respondents or none, or are out of balance.
    config: *ephemeral
  - name: check_travel__weights
    description: Raised caps, mended replicates and strata of one household.
    config: *ephemeral
  - name: check_travel__public_files
    description: Stops where the public files' settings do not fit the survey.
    config: *ephemeral
  - name: check_travel__public_disclosure
    description: Rare combinations of keys, and public files that give back what they withhold.
    config: *ephemeral
  - name: check_travel__facts
    description: For `run_info`, where the design weights came from, and which days were surveyed.
    config: *ephemeral
