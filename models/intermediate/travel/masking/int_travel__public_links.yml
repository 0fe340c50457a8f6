models:
  - name: int_travel__public_links
    description: >-
      One row per clue in the public files (a column, a count of rows, a weight or a ratio of
      weights) and column to protect, with what the clue gives away of that column.
