models:
  - name: travel_imputations
    description: One row per cell that the hot deck filled.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [level, column_name, household_id, person_id]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - value is not null and donor_household_id is not null
            may_be_empty: true
    columns:
      - name: level
        data_type: varchar
        description: '{{ doc("travel_level") }}'
      - name: column_name
        data_type: varchar
        description: The column that was filled.
      - name: household_id
        data_type: varchar
        description: '{{ doc("travel_household_id") }}'
      - name: person_id
        data_type: varchar
        description: The person's id; `all` for a household's column.
      - name: raw_value
        data_type: varchar
        description: What the cell held, which is null or a code for no answer.
      - name: value
        data_type: varchar
        description: The donor's value.
      - name: donor_household_id
        data_type: varchar
        description: The donor's household.
      - name: donor_person_id
        data_type: varchar
        description: The donor's person id; `all` for a household's column.
      - name: classes
        data_type: varchar
        description: The covariates that the tree chose for the classes, strongest first.
