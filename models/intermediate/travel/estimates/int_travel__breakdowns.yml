models:
  - name: int_travel__breakdowns
    description: One row per level and breakdown whose columns its records have.
