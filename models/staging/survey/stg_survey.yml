models:
  - name: stg_survey__inputs
    description: One row per table that the setting `inputs` names for `ingest_survey`, with its relation.
  - name: stg_survey__preset
    description: One row, with the survey's layout and that layout's defaults.
  - name: stg_survey__households
    description: >-
      One row per household, numbered from 0 in the order of the ids, with its design.
      `day_of_week` runs from 1 (Sunday) to 7. Its answers stay in the source's row of that number.
  - name: stg_survey__persons
    description: One row per person, numbered from 0 in the order of the ids.
  - name: stg_survey__days
    description: >-
      One row per person and diary day. Its `source` is the table of `days`, the days that `trips`
      name, a `person`'s one day, or their `household`'s. Nobody outside the diary's universe has one.
  - name: stg_survey__vehicles
    description: One row per household vehicle.
  - name: stg_survey__trips
    description: One row per trip, with the numbers of its day, person and household.
  - name: stg_survey__strata
    description: One row per stratum, with its households and the addresses in its frame.
  - name: stg_survey__targets
    description: >-
      One row per level, margin and category: the user's targets or the NHTS's, the calendar's, and
      the benchmarks, which are not raked to.
  - name: stg_survey__sample
    description: One row per invited address, with its disposition and the frame's covariates.
    config:
      materialized: view
  - name: stg_survey__population_counts
    description: One row per row of the user's `population_counts` and key column.
