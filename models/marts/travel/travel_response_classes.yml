models:
  - name: travel_response_classes
    description: >-
      One row per class of each covariate of `sample`, with its response rate. Numbers are cut into
      quintiles.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [variable, category]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - response_rate between 0 and 1
            may_be_empty: true
    columns:
      - name: variable
        data_type: varchar
        description: The covariate.
      - name: category
        data_type: varchar
        description: The class; `unknown` for a blank.
      - name: addresses
        data_type: bigint
        description: '{{ doc("travel_addresses") }}'
      - name: respondents
        data_type: bigint
        description: '{{ doc("travel_respondents") }}'
      - name: response_rate
        data_type: double
        description: Respondents over addresses.
