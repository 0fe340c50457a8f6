models:
  - name: int_travel__approximate_errors
    description: >-
      One row per figure that the plan's shortcut applies to, with that error.
    config:
      materialized: ephemeral

unit_tests:
  - name: the_shortcut_for_a_share_of_one_half
    description: >-
      p (1 - p) / (n - 1) x (N - n) / N = 1/4 x 6/8, and equal weights have a UWE of 1.
    model: int_travel__approximate_errors
    overrides:
      macros:
        travel_units:
          - unit: person
            measures: [{measure_no: 1, is_mean: true}]
            breakdowns: [{breakdown: total, parts: []}]
    given:
      - input: ref('int_travel__measure_values')
        format: sql
        rows: |
          select 'person' as unit, 'computed' as method, 7 as days, 4 as weight,
            unnest([1, 0]) as value_1
      - input: ref('int_travel__daily_values')
        rows: []
    expect:
      rows: [{simple_variance: 0.1875, uwe: 1}]
