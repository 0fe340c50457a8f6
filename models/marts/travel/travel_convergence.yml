models:
  - name: travel_convergence
    description: One row per step of each raking.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [level, days, stage, step]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - worst_miss >= 0
            may_be_empty: true
    columns:
      - name: level
        data_type: varchar
        description: '{{ doc("travel_level") }}'
      - name: days
        data_type: integer
        description: '{{ doc("travel_days") }}'
      - name: stage
        data_type: varchar
        description: >-
          `raking`, or `reraking` after trimming.
      - name: step
        data_type: integer
        description: The Newton step; 0 is the start.
      - name: worst_miss
        data_type: double
        description: The largest relative miss of any target.
