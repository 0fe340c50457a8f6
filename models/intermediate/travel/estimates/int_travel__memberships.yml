models:
  - name: int_travel__memberships
    description: One row per record, with its group in each breakdown, in their alphabetical order.
