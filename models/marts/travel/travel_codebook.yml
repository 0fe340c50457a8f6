models:
  - name: travel_codebook
    description: >-
      What each column of the survey was read as: one row per level, column and code. The `records`
      of a column add up to those of its table.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [level, column_name, "coalesce(code, '')", is_missing]
    columns:
      - name: level
        data_type: varchar
        description: "`household`, `person`, `day`, `trip` or `vehicle`."
      - name: column_name
        data_type: varchar
        description: The column, as the record marts name it.
      - name: kind
        data_type: varchar
        description: "`number`, `category`, `flag`, `date`, `time` or `id`."
      - name: code
        data_type: varchar
        description: >-
          A value as the file has it. Null stands for blanks, or for all other answers: those of a
          number, a date, a time or an id, or of a category with over 1,000 codes.
      - name: label
        data_type: varchar
        description: The code's label, if it has one.
      - name: is_missing
        data_type: boolean
        description: >-
          Whether the code is no answer, by `missing_values` or by its label. It is then null in
          every other mart.
      - name: records
        data_type: bigint
        description: How many records have the code.
