models:
  - name: int_travel__records
    description: One row per household, person and trip.
    config:
      materialized: view

  - name: int_travel__margin_parts
    description: One row per level, margin and column that the margin crosses.

  - name: int_travel__columns
    description: >-
      One row per level and column that its records have. `home_level` differs for a column that
      they inherit, such as a trip's `sex`. `is_used` says whether a margin or setting reads it.

  - name: int_travel__given_answers
    description: One row per record and column in use, with the value as it came, as text.

  - name: int_travel__values
    description: >-
      One row per column in use and value that it has: the value as settings match it, whether it is
      one of `missing_values`, and its number if it is one.

  - name: int_travel__answers
    description: >-
      One row per record and column in use, inherited ones too, with gaps filled by the hot deck.
