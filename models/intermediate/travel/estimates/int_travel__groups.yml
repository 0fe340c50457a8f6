models:
  - name: int_travel__groups
    description: One row per group of a breakdown, such as trips by bus, with the profiles in it.
