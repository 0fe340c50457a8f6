models:
  - name: ingest_mailout
    description: >
      Reads and checks the yields and their strata, and writes the tables of the source `mailout`.
      Its own rows are facts for `run_info`, such as each input's SHA-256.
    config:
      meta:
        settings: [yields_path]

sources:
  - name: mailout
    schema: >-
      {{ var('schema_prefix', none) ~ '_' if var('schema_prefix', none) else ''
      }}{{ 'raw_checked' if var('raw_schema', '') | lower == 'raw' else 'raw' }}
    description: What the mail-out is planned from. Days run from 1 (Sunday) to 7 (Saturday).
    tables:
      - name: yields
        description: Completes per invitation by stratum, mailing day, travel day and any month.
      - name: mailout_strata
        description: One row per stratum, with its households.
      - name: mailout_notes
        description: One row per kind of oddity that reading found, with its count.
