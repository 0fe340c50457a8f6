models:
  - name: travel_masking
    description: >-
      One row per public file and stage, with its combinations of keys. A household's combination
      includes its number of people and its members' keys. Empty without `public_columns` or
      `public_keys`.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [level, stage]
            may_be_empty: true
    columns:
      - name: level
        data_type: varchar
        description: '{{ doc("travel_level") }}'
      - name: stage
        data_type: varchar
        description: '{{ doc("travel_public_stage") }}'
      - name: cells
        data_type: bigint
        description: The combinations that occur.
      - name: unique_cells
        data_type: bigint
        description: Those that one record alone has.
      - name: rare_cells
        data_type: bigint
        description: >-
          Those that fewer than `public_min_cell` have, in the sample or in the population.
      - name: rare_records
        data_type: bigint
        description: The records in the rare combinations.
