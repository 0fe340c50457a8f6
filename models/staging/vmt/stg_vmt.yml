models:
  - name: stg_vmt__miles
    description: One row per state and year of the user's table, in miles.

  - name: stg_vmt__notes
    description: One row per kind of oddity that reading the table found.
