models:
  - name: stg_vmt__inputs
    description: One row per table that the setting `inputs` names for `ingest_vmt`, with its relation.
  - name: stg_vmt__miles
    description: One row per state and year of the user's table, in miles.
  - name: stg_vmt__population
    description: One row per state and year, with its residents on July 1.
    config:
      materialized: ephemeral
  - name: stg_vmt__county_population
    description: The same for each county, under its current code.
    config:
      materialized: ephemeral
