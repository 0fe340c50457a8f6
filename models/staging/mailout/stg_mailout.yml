models:
  - name: stg_mailout__inputs
    description: One row per table that the setting `inputs` names for `ingest_mailout`, with its relation.
  - name: stg_mailout__notes
    description: One row per kind of oddity that reading the yields found.
