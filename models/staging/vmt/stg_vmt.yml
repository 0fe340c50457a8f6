models:
  - name: stg_vmt__miles
    description: One row per state and year of the user's table, in miles.
