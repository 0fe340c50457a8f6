models:
  - name: int_travel__record_categories
    description: >-
      One row per record, with its categories in every column of its level's breakdowns. If the hot
      deck filled any, `given_categories` has them as they were.
