models:
  - name: alcohol_forecast_backtests
    description: >-
      One row per state, year, population and band, for the latest five years that have `miper`: the
      forecast made without it, beside NHTSA's count. A reference year is forecast from those before
      it, and any other year from all of them.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, state, population, band]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - published between 0 and total and low <= high
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: state
        data_type: varchar
        description: The state's postal code.
      - name: population
        data_type: varchar
        description: >-
          `drivers`, or `fatalities_by_driver_bac` for deaths by the crash's highest driver BAC.
      - name: band
        data_type: varchar
        description: '{{ doc("alcohol_band") }}'
      - name: total
        data_type: bigint
        description: All the drivers or deaths in the input.
      - name: forecast
        data_type: double
        description: The count that was forecast.
      - name: low
        data_type: double
        description: The lower limit of the forecast's interval, as a count.
      - name: high
        data_type: double
        description: Its upper limit.
      - name: published
        data_type: double
        description: The count by NHTSA's imputations.
      - name: miss
        data_type: double
        description: The forecast less that count.
      - name: is_covered
        data_type: boolean
        description: Whether the interval holds that count.
      - name: reference_years
        data_type: varchar
        description: The years whose `miper` it is forecast from.
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
