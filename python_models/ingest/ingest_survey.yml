models:
  - name: ingest_survey
    description: >
      Reads, checks and decodes the survey's files, and writes the tables of the source `survey`.
      Its own rows are facts for `run_info`, such as each input's SHA-256.
    config:
      meta:
        settings:
          [survey_path, raw_schema, raw_database, travel_breakdowns, missing_values, survey_tables,
           derived_columns, universes, read_as, target_tables, merge_categories, travel_measures,
           public_coarsen, impute, accept]

sources:
  - name: survey
    schema: >-
      {{ var('schema_prefix', none) ~ '_' if var('schema_prefix', none) else ''
      }}{{ 'raw_checked' if var('raw_schema', '') | lower == 'raw' else 'raw' }}
    description: >
      The survey, checked and decoded: each column has its real type, and a missing answer is null.
      Records are numbered from 0 in the order of their ids, as `_row`.
    tables:
      - name: households
        description: One row per household.
      - name: persons
        description: One row per person.
      - name: trips
        description: One row per trip.
      - name: days
        description: One row per person and diary day, if the survey has such a table.
      - name: vehicles
        description: One row per household vehicle.
      - name: survey_columns
        description: >-
          One row per level and column: its kind, its values' labels as JSON, and the columns that it
          is made from.
      - name: survey_codes
        description: The rows of `travel_codebook`, and which codes look like no answer.
      - name: no_answers
        description: One row per cell that may be imputed and had a code for no answer.
      - name: value_labels
        description: One row per column and value that has a label.
      - name: survey_measures
        description: >-
          One row per measure, with the values that its `where` names, or the `fault` that keeps this
          survey from giving it.
      - name: merges
        description: One row per margin and category that `merge_categories` renames.
      - name: public_groups
        description: One row per column and value that `public_coarsen` puts in a group.
      - name: trip_factors
        description: A factor for unreported trips, for each combination of its other columns.
      - name: targets
        description: One row per level, margin and category to rake to.
      - name: benchmarks
        description: Like `targets`, but compared with the respondents and not raked to.
      - name: strata
        description: One row per stratum, or per stratum and month where frame counts change.
      - name: sample
        description: One row per invited address, with its disposition and frame covariates.
      - name: population_counts
        description: The population in each combination of key columns, for the masking report.
      - name: survey_notes
        description: One row per kind of oddity that reading found, with its count.
