models:
  - name: int_alcohol__groups
    description: >-
      One row per group of a breakdown, such as the male drivers of 2001, with the profiles that
      make it up.
