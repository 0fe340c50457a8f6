models:
  - name: int_travel__donors
    description: >-
      One row per gap that the hot deck fills: the record, its donor, the donor's value, and the columns whose classes
      they share.
    config:
      meta:
        settings: [seed, impute]
