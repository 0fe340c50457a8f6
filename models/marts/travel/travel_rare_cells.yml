models:
  - name: travel_rare_cells
    description: >-
      One row per combination of keys that fewer than `public_min_cell` have. Not for
      release.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [level, stage, cell]
            may_be_empty: true
    columns:
      - name: level
        data_type: varchar
        description: '{{ doc("travel_level") }}'
      - name: stage
        data_type: varchar
        description: '{{ doc("travel_public_stage") }}'
      - name: cell
        data_type: varchar
        description: The combination, in words.
      - name: records
        data_type: bigint
        description: The sample's records that have it.
      - name: population
        data_type: double
        description: How many in the population have it; null without `population_counts`.
