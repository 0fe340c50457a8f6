models:
  - name: input_notes
    description: >-
      One row per kind of oddity in the inputs, with its count. Nothing is dropped or recoded
      without one.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [input, column_name, note]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - row_count > 0
            may_be_empty: true
    columns:
      - name: input
        data_type: varchar
        description: The file, table or step.
      - name: column_name
        data_type: varchar
        description: The column or setting; `all` if no one is to blame.
      - name: note
        data_type: varchar
        description: What was found, and what was done about it.
      - name: row_count
        data_type: bigint
        description: How many times.
      - name: example
        data_type: varchar
        description: One of the cases.
      - name: is_warning
        data_type: boolean
        description: True if a reader of the figures should know. These are also logged.
