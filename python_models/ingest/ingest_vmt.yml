models:
  - name: ingest_vmt
    description: >
      Reads and checks the table of vehicle miles, and writes the tables of the source `vmt`.
      Its own rows are facts for `run_info`, such as each input's SHA-256.
    config:
      meta:
        settings: [vmt_path, fars_path, survey_path, yields_path, raw_schema]

sources:
  - name: vmt
    schema: >-
      {{ var('schema_prefix', none) ~ '_' if var('schema_prefix', none) else ''
      }}{{ 'raw_checked' if var('raw_schema', '') | lower == 'raw' else 'raw' }}
    description: Vehicle miles travelled, as the user supplied them.
    tables:
      - name: vehicle_miles
        description: One row per state (postal code) and year, in miles. Empty without `vmt_path`.
      - name: vmt_notes
        description: One row per kind of oddity that reading found, with its count.
