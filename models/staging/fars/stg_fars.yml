models:
  - name: stg_fars__codes
    description: >-
      One row per year of the input, variable and code, with its meaning. `code_year` is the year
      whose code list is used.
    data_tests:
      - grain:
          arguments: {columns: [year, variable, code]}

  - name: stg_fars__crashes
    description: One row per crash, with its codes as words.

  - name: stg_fars__stated_facts
    description: >-
      One row per crash, with what the accident table says that the checks can test: its month, date
      and county, and its numbers of vehicles, people and nonoccupants. Null where it does not say.

  - name: stg_fars__crash_codes
    description: >-
      One row per `topic` (`rural_urban` or `speeding`) and crash or vehicle that has a code for it,
      with its `meaning`, if any. `is_complete` says whether it has all of its year's columns.

  - name: stg_fars__counties
    description: One row per county that FARS names in any year of the input, with its latest name.

  - name: stg_fars__vehicles
    description: One row per vehicle in transport, with its class and its driver's record.

  - name: stg_fars__persons
    description: >-
      One row per person, with the test result in hundredths of g/dL. `helmet_use` is null in the
      years when `restraint_use` covers helmets. `needs_bac` marks the drivers and nonoccupants
      whom NHTSA imputes, and `test_code` is the result as it was written.

  - name: stg_fars__published_bacs
    description: One row per person in NHTSA's MIPER, with its ten imputations.
    config:
      materialized: view

  - name: stg_fars__code_counts
    description: One row per coded variable, year, area and code that occurs, with its count.

  - name: stg_fars__notes
    description: One row per kind of oddity that reading the FARS files found.
