seeds:
  - name: core_measures
    description: >-
      The core outcome measures of NHTSA's DOT HS 811 025 (2008), and bicyclists. A measure from
      `records` counts the people who meet its `only_` columns and whose `decided_by` is
      `counted_value` (for an age, at most that). With more than `most_unknown` of them unknown,
      the files lack one of its columns.
    config:
      column_types: {counted_value: varchar, most_unknown: double}
