models:
  - name: int_travel__filled
    description: >-
      One row per household or person with a gap, with the hot deck's `answers` by column.
