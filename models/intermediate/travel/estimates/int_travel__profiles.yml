models:
  - name: int_travel__profiles
    description: One row per level and combination of categories that occurs.
