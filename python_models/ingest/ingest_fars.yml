models:
  - name: ingest_fars
    description: >
      Reads and checks the FARS input and writes the tables of the source `fars`. Its own rows are
      facts for `run_info`: each input's SHA-256, and whether the input is synthetic.
    config:
      meta:
        settings: [fars_path, raw_schema, raw_database, fars_columns]

sources:
  - name: fars
    description: >
      FARS as NHTSA coded it, checked and sorted by key. Every table has `year` and `area` (US or
      PR). A code is null where it is blank or the year has no such column.
    schema: >-
      {{ var('schema_prefix', none) ~ '_' if var('schema_prefix', none) else ''
      }}{{ 'raw_checked' if var('raw_schema', '') | lower == 'raw' else 'raw' }}
    tables:
      - name: accident
        description: One row per crash (`st_case`).
      - name: vehicle
        description: One row per vehicle in transport (`st_case`, `veh_no`).
      - name: person
        description: One row per person (`st_case`, `veh_no`, `per_no`).
      - name: miper
        description: NHTSA's ten imputed BACs for each driver and nonoccupant, where supplied.
      - name: fars_notes
        description: One row per kind of oddity that reading found, with its count.
