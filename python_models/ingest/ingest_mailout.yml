models:
  - name: ingest_mailout
    description: >
      Reads and checks the yields and their strata, and writes the tables of the source `checked_mailout`.
      Its own rows are facts for `run_info`, such as each input's SHA-256.
    config:
      meta:
        settings: [inputs, yields_path]
