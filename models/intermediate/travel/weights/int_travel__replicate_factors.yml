models:
  - name: int_travel__replicate_factors
    description: >-
      One row per method, set of days and household, person or diarist that has replicates: each
      replicate's weight over the full one. The level `week` has the further factors of weekdays (5) and
      weekends (2).
    config:
      materialized: view
