models:
  - name: travel_weight_summary
    description: >-
      One row per weight, stage and stratum: the plan's table of the positive weights.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [method, level, days, stage, breakdown, category]
      - every_row:
          arguments:
            conditions:
              - n > 0 and min > 0
    columns:
      - name: method
        data_type: varchar
        description: '{{ doc("travel_method") }}'
      - name: level
        data_type: varchar
        description: '{{ doc("travel_level") }}'
      - name: days
        data_type: integer
        description: '{{ doc("travel_days") }}'
      - name: stage
        data_type: varchar
        description: >-
          For households `design`, `raked` and `final`. For people `household`, `raked` and `final`.
          For trips `annual` (days times the person weight) and `final`.
      - name: breakdown
        data_type: varchar
        description: Either `total` or `stratum`.
      - name: category
        data_type: varchar
        description: '{{ doc("travel_stratum") }}'
      - name: n
        data_type: bigint
        description: The records with a positive weight.
      - name: sum
        data_type: double
        description: The sum of the weights.
      - name: mean
        data_type: double
        description: Their mean.
      - name: min
        data_type: double
        description: The least.
      - name: max
        data_type: double
        description: The greatest.
      - name: sd
        data_type: double
        description: Their standard deviation, with the divisor n - 1.
      - name: cv
        data_type: double
        description: The coefficient of variation, in percent.
      - name: uwe
        data_type: double
        description: The unequal weighting effect, 1 + (`sd` / `mean`) squared.
      - name: effective_n
        data_type: double
        description: The effective sample size, `n` over `uwe`.
