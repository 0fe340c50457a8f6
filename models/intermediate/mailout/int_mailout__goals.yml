models:
  - name: int_mailout__goals
    description: >-
      One row per stratum, month, mailing day and travel day: the yield, and the completes that the
      stratum needs in that month.
