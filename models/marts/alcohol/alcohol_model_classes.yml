models:
  - name: alcohol_model_classes
    description: >-
      One row per year and class of the imputation model: how many were tested, and how many
      imputed.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            may_be_empty: ref('int_alcohol__covariates')
            columns: [year, area, model_class]
      - every_row:
          arguments:
            may_be_empty: ref('int_alcohol__covariates')
            conditions:
              - people > 0 and people = tested + untested and tested_positive <= tested
              - isfinite(box_cox_power)
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: model_class
        data_type: varchar
        description: >-
          `passenger_car`, `utility`, `van`, `pickup`, `large_truck`, `motorcycle`, `bus`, `other`
          or `nonoccupant`.
      - name: people
        data_type: bigint
        description: Drivers, possible drivers and nonoccupants.
      - name: tested
        data_type: bigint
        description: Those with a test result.
      - name: untested
        data_type: bigint
        description: Those without one, whose BAC is imputed.
      - name: tested_positive
        data_type: bigint
        description: The tested whose BAC was .01 or more.
      - name: box_cox_power
        data_type: double
        description: The power of the `level` stage's Box-Cox scale. The classes of a year share it.
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
