models:
  - name: ingest_fars
    description: >
      Reads and checks the FARS input and writes the tables of the source `checked_fars`. Its own rows are
      facts for `run_info`: each input's SHA-256, and whether the input is synthetic.
    config:
      meta:
        settings: [inputs, fars_path, raw_schema, raw_database, fars_columns]
