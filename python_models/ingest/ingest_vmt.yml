models:
  - name: ingest_vmt
    description: >
      Reads and checks the vehicle miles and the population, and writes the tables of the source
      `checked_vmt`. Its own rows are facts for `run_info`, such as each input's SHA-256.
    config:
      meta:
        settings:
          [inputs, vmt_path, population_path, fars_path, survey_path, yields_path, raw_schema, raw_product]
