models:
  - name: int_travel__weight_sets
    description: >-
      One row per method, level and set of days that has weights, and which is preferred.

unit_tests:
  - name: supplied_weights_are_preferred_where_there_are_any
    model: int_travel__weight_sets
    given:
      - input: ref('int_travel__final_weights')
        rows: [{level: trip, weight: 1, weight_5day: 1, published_weight: 2}]
      - input: ref('int_travel__design')
        rows: [{our_days: 7, their_days: 7}]
      - input: ref('methods')
        rows:
          - {product: travel, method: published, preference: 1}
          - {product: travel, method: computed, preference: 2}
      - input: ref('int_travel__day_sets')
        rows: []
    expect:
      rows:
        - {method: published, days: 7, is_preferred: true}
        - {method: computed, days: 7, is_preferred: false}
        - {method: computed, days: 5, is_preferred: true}
