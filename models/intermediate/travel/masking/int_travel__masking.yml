models:
  - name: int_travel__public_values
    description: >-
      One row per public key or column and value that it has, with what the public files show for it.

  - name: int_travel__key_cells
    description: >-
      One row per level, stage and combination of the public keys, with how many records, and how
      many in the population, share it.
