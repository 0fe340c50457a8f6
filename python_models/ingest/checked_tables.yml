# The tables that the ingest models write.
sources:
  - name: checked_fars
    description: >
      FARS as NHTSA coded it, checked and sorted by key. Every table has `year` and `area` (US or
      PR). A code is null where it is blank or the year has no such column.
    # The macro raw() puts the ingest model's own schema in place of this one.
    schema: &checked >-
      {% if project_name != 'roadtally' %}roadtally_raw{% else
      %}{{ var('schema_prefix') ~ '_' if var('schema_prefix') else ''
      }}{{ 'raw_checked' if var('raw_schema') | lower == 'raw' else 'raw' }}{% endif %}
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

  - name: checked_survey
    schema: *checked
    description: >
      The survey, checked and decoded: each column has its real type, and a missing answer is null.
      Records are numbered from 0 in the order of their ids, as `_row`.
    tables:
      - name: households
        description: One row per household.
      - name: persons
        description: One row per person.
      - name: trips
        description: One row per trip, linked if it came as legs.
      - name: legs
        description: One row per leg of a linked trip.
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

  - name: checked_mailout
    schema: *checked
    description: What the mail-out is planned from. Days run from 1 (Sunday) to 7 (Saturday).
    tables:
      - name: yields
        description: Completes per invitation by stratum, mailing day, travel day and any month.
      - name: mailout_strata
        description: One row per stratum, with its households.
      - name: mailout_notes
        description: One row per kind of oddity that reading found, with its count.

  - name: checked_vmt
    schema: *checked
    description: Vehicle miles traveled and population, as the user supplied them.
    tables:
      - name: vehicle_miles
        description: One row per state (postal code) and year, in miles. Empty without `vmt_path`.
      - name: state_population
        description: One row per state and year. Empty without `population_path`.
      - name: county_population
        description: One row per county and year, from the Census Bureau's files.
      - name: vmt_notes
        description: One row per kind of oddity that reading found, with its count.
