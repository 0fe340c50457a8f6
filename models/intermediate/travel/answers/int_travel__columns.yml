models:
  - name: int_travel__columns
    description: >-
      One row per level and column that its records have, with what the codebook says of it.
      `home_level` differs for a column that they inherit, such as a trip's `sex`. `is_used`
      says whether a margin, setting or check reads it, and `role` what the checks take it to
      hold.
