models:
  - name: int_travel__replicate_errors
    description: >-
      One row per figure whose weights have replicates, with its error from them.
    config:
      materialized: ephemeral

unit_tests:
  - name: replicates_are_measured_from_the_full_sample
    model: int_travel__replicate_errors
    overrides:
      macros:
        travel_units:
          - unit: person
            measures: [{measure_no: 1}]
            breakdowns: [{breakdown: total, parts: []}]
      vars: {replicates: 2}
    given:
      - input: ref('int_travel__measure_values')
        format: sql
        rows: |
          select 'person' as unit, 'computed' as method, 7 as days, 'person' as weighted_as,
            0 as weighted_no, 0 as day_no, 10 as weight, 2 as value_1
      - input: ref('int_travel__replicate_factors')
        rows: [{method: computed, level: person, days: 7, record_no: 0, factors: "[0.5, 1.5]"}]
      - input: ref('int_travel__tables')
        rows: [{measure_no: 1, breakdown: total, is_mean: false}]
      - input: ref('int_travel__taylor_estimates')
        rows:
          - {measure_no: 1, breakdown: total, categories: "", method: computed, days: 7, estimate: 20, df: 30}
      - input: ref('int_travel__person_days')
        rows: []
      - input: ref('int_travel__daily_values')
        rows: []
    expect:
      rows: [{replicate_se: 10, replicate_df: 1}]
