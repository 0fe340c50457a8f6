models:
  - name: travel_response_tests
    description: One row per covariate of `sample`, tested against response.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [variable]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - p_value between 0 and 1
            may_be_empty: true
    columns:
      - name: variable
        data_type: varchar
        description: The covariate.
      - name: chi_square
        data_type: double
        description: Pearson's statistic, without a continuity correction.
      - name: df
        data_type: integer
        description: Its degrees of freedom.
      - name: p_value
        data_type: double
        description: Its p-value.
      - name: rank
        data_type: integer
        description: 1 for the largest statistic.
      - name: direction
        data_type: varchar
        description: >-
          How the rate moves over the quintiles: `rising`, `falling` or `mixed`; `none` for
          categories.
