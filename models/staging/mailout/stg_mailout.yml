models:
  - name: stg_mailout__notes
    description: One row per kind of oddity that reading the yields found.
