models:
  - name: travel_design_weights
    description: >-
      One row per household, with its design weight after each of the plan's four steps. Empty
      without `strata` and `sample`.
    config:
      contract: {enforced: true}
    data_tests:
      - has_parent:
          arguments:
            parent: ref('travel_households')
            columns: [household_id]
      - grain:
          arguments:
            columns: [household_id]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - design_weight > 0
            may_be_empty: true
    columns:
      - name: household_id
        data_type: varchar
        description: '{{ doc("travel_household_id") }}'
      - name: stratum
        data_type: varchar
        description: '{{ doc("travel_stratum") }}'
      - name: selection_weight
        data_type: double
        description: >-
          Step 1: the stratum's frame over its addresses sampled for the same mailing day.
      - name: day_weight
        data_type: double
        description: >-
          Step 2: scaled to average 1 in each stratum and travel day.
      - name: month_weight
        data_type: double
        description: >-
          Step 3: scaled so that each month stands for the whole stratum.
      - name: design_weight
        data_type: double
        description: >-
          Step 4: balanced to the calendar by month and day, and scaled to all households.
