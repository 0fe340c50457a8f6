models:
  - name: int_risk__pairs
    description: >-
      One row per rate, with its count and its miles side by side, and its labels. `is_odd` marks a
      national rate on the survey's miles that is outside the real range.
