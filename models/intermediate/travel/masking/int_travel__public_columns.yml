models:
  - name: int_travel__public_columns
    description: >-
      One row per level and column that the public files show, or that they must not give away: a
      key, a coarsened column or a raked one. `sources` lists the columns that it was made from.
