models:
  - name: check_travel__survey
    description: Has no rows. It stops the build if the weighting would misread the survey.

  - name: check_travel__design
    description: Has no rows. It stops the build if a setting does not fit the kind of survey.

  - name: check_travel__days
    description: Notes on incomplete days, people without a day, and trips without a factor.

  - name: check_travel__estimates
    description: Has no rows. It stops the build if a measure or breakdown cannot be estimated.

  - name: check_travel__public_files
    description: Has no rows. It stops the build if the public files' settings do not fit the survey.

  - name: check_travel__public_disclosure
    description: >-
      Has no rows. It stops the build if the public files have a rare combination of keys, or give
      back what was coarsened or withheld.

  - name: check_travel__targets
    description: Notes on targets, benchmarks and strata that are odd, but do not stop the raking.

  - name: check_travel__answers
    description: Notes on blank, imputed and unusable answers.

  - name: check_travel__calendar
    description: Notes on months and days that are thin, empty or out of balance.

  - name: check_travel__weights
    description: Notes on raised caps, mended replicates and strata of one household.

  - name: check_travel__totals
    description: Doubts where targets, strata and weights disagree on the size of the population.

  - name: check_travel__diaries
    description: Doubts that each diary is of one day, and that trip weights stand for a year.

  - name: check_travel__codes
    description: Doubts about values that look like codes, and amounts that look like another unit.

  - name: check_travel__gaps
    description: Doubts about what the hot deck fills.

  - name: check_travel__named_values
    description: Doubts about values that a measure or a merge names, but no record has.

  - name: check_travel__public_groups
    description: Doubts about values that `public_coarsen` names, but no record has.

  - name: check_travel__doubts
    description: >-
      The doubts that are settled before any raking. Each has stopped the build, or is a warning.

  - name: check_travel__completeness
    description: Warnings that people or trips seem to be missing.

  - name: check_travel__settings
    description: Notes on weights, missing values and holidays that have no effect.

  - name: check_travel__trimming
    description: Warnings on the figures that trimming moved by more than their error.

  - name: check_travel__notes
    description: >-
      Every note on the survey. A warning's `label` goes beside the figures that it bears on, as
      `int_travel__warnings` finds them.

  - name: check_travel__facts
    description: For `run_info`, where the design weights came from, and which days were surveyed.
