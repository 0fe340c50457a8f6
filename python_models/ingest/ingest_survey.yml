models:
  - name: ingest_survey
    description: >
      Reads, checks and decodes the survey's files, and writes the tables of the source `checked_survey`.
      Its own rows are facts for `run_info`, such as each input's SHA-256.
    config:
      meta:
        settings:
          [inputs, survey_path, raw_schema, raw_database, travel_breakdowns, missing_values, survey_tables,
           derived_columns, universes, read_as, target_tables, merge_categories, travel_measures,
           public_coarsen, impute, accept, link_purposes, mode_order, home_purposes, work_purposes,
           day_starts_at]
