models:
  - name: int_travel__public_sums
    description: >-
      One row per coarsened column that a least squares fit on the released numbers gives back,
      with the `clues` that the fit uses.
