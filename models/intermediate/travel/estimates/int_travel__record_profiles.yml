models:
  - name: int_travel__record_profiles
    description: One row per record, with its profile, its cluster and whose weight it follows.
