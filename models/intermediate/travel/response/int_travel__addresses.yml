models:
  - name: int_travel__addresses
    description: One row per address that could have responded and covariate of the frame.
