models:
  - name: int_travel__margin_parts
    description: One row per level, margin and column that the margin crosses.
