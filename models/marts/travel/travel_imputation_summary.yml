models:
  - name: travel_imputation_summary
    description: One row per value of each imputed column, counted before and after the hot deck.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [level, column_name, category]
            may_be_empty: true
    columns:
      - name: level
        data_type: varchar
        description: '{{ doc("travel_level") }}'
      - name: column_name
        data_type: varchar
        description: The column that was filled.
      - name: category
        data_type: varchar
        description: The value; `unknown` for a blank.
      - name: raw_n
        data_type: bigint
        description: Its records before imputation.
      - name: raw_share
        data_type: double
        description: Their unweighted share.
      - name: imputed_n
        data_type: bigint
        description: Its records after imputation.
      - name: imputed_share
        data_type: double
        description: Their unweighted share.
