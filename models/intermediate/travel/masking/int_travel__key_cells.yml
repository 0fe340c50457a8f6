models:
  - name: int_travel__key_cells
    description: >-
      One row per level, stage and combination of the keys that the public files show, with how many
      records, and how many in the population, share it.
