models:
  - name: int_travel__donor_pools
    description: >-
      One row per household and person, with the answers that the hot deck fills or goes by.
      It is empty if none has a gap.
