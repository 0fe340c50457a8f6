models:
  - name: alcohol_law_effects
    description: >-
      One row per regression with `treated_from` and year relative to the law: the event study, by
      the preferred method. An effect before the law means that the states were already diverging.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [model, years_since]
            may_be_empty: true
    columns:
      - name: model
        data_type: varchar
        description: The model's name in the setting.
      - name: years_since
        data_type: integer
        description: '{{ doc("alcohol_years_since") }}'
      - name: estimate
        data_type: double
        description: The effect in that year, on the scale of `alcohol_regressions.estimate`.
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: states
        data_type: integer
        description: How many states have that year, and so make up its effect.
      - name: family
        data_type: varchar
        description: >-
          `linear`, `logistic` or `poisson`.
      - name: method
        data_type: varchar
        description: '{{ doc("alcohol_method") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
