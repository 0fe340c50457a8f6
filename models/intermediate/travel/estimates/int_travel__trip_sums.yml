models:
  - name: int_travel__trip_sums
    description: One row per trip with a preferred weight, with what it stands for in a year.
