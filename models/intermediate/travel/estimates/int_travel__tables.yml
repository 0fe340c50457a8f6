models:
  - name: int_travel__tables
    description: One row per measure and breakdown to estimate.
