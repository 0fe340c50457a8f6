models:
  - name: travel_benchmarks
    description: >-
      One row per category of the targets and benchmarks: the respondents' share before and after
      weighting, beside the population's.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [level, days, margin, category]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - weighted_share between 0 and 1
            may_be_empty: true
    columns:
      - name: level
        data_type: varchar
        description: '{{ doc("travel_level") }}'
      - name: days
        data_type: integer
        description: '{{ doc("travel_days") }}'
      - name: margin
        data_type: varchar
        description: '{{ doc("travel_margin") }}'
      - name: category
        data_type: varchar
        description: '{{ doc("travel_category") }}'
      - name: is_raked
        data_type: boolean
        description: True for a target, false for a benchmark that is only compared.
      - name: respondents
        data_type: bigint
        description: The sample's records in the category.
      - name: unweighted_share
        data_type: double
        description: The category's share of the respondents.
      - name: design_share
        data_type: double
        description: Its share under the design weights.
      - name: weighted_share
        data_type: double
        description: Its share under the final weights.
      - name: benchmark_share
        data_type: double
        description: Its share of the population; null if none was given.
