models:
  - name: config_travel__breakdowns
    description: One row per breakdown of the seed `breakdowns` or the setting `travel_breakdowns`.

  - name: config_travel__holidays
    description: One row per date of the setting `holidays`.

  - name: config_travel__day_sets
    description: One row per set of days to weight (7, 5 or 2), with its days in a year.

  - name: config_travel__public_keys
    description: One row per column of the setting `public_keys`.

  - name: config_travel__coarsening
    description: >-
      One row per rule of the setting `public_coarsen`: a value, or a range of numbers, and its label
      in the public files.

unit_tests:
  - name: cut_points_become_ranges
    model: config_travel__coarsening
    overrides:
      vars: {public_coarsen: {age: [65, 18]}}
    given:
      - input: ref('ingest_survey')
        rows: []
      - input: source('checked_survey', 'public_groups')
        rows: []
    expect:
      format: csv
      rows: |
        below,label
        18,under 18
        65,18 to under 65
        ,65 or more
