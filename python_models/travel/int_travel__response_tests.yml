models:
  - name: int_travel__response_tests
    description: One row per covariate of the sample, with its chi-square test against response.
