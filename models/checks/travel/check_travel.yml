models:
  - name: check_travel__survey
    description: Has no rows. It stops the build if the weighting would misread the survey.

  - name: check_travel__estimates
    description: Has no rows. It stops the build if a measure or breakdown cannot be estimated.

  - name: check_travel__public_files
    description: Has no rows. It stops the build if the public files' settings do not fit the survey.

  - name: check_travel__targets
    description: Notes on targets, benchmarks and strata that are odd, but do not stop the raking.

  - name: check_travel__answers
    description: Notes on blank, imputed and unusable answers.

  - name: check_travel__calendar
    description: Notes on months and days that are thin, empty or out of balance.

  - name: check_travel__weights
    description: Notes on raised caps, mended replicates and strata of one household.

  - name: check_travel__notes
    description: Every note on the survey.

  - name: check_travel__facts
    description: For `run_info`, where the design weights came from.
