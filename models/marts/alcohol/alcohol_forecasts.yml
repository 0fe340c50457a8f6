models:
  - name: alcohol_forecasts
    description: >-
      One row per state, emulated year, population and band: the count of the method `emulated`, with
      the interval in which NHTSA's published count is expected to fall.
    config: &config
      contract: {enforced: true}
    data_tests: &tests
      - grain:
          arguments:
            columns: [year, area, state, population, band]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - low <= count + 1e-4 and count <= high + 1e-4 and high <= total
    columns: &columns
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: state
        data_type: varchar
        description: The state's postal code; `all` in the national table.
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
      - name: count
        data_type: double
        description: The forecast.
      - name: low
        data_type: double
        description: The lower limit of the forecast's interval, as a count.
      - name: high
        data_type: double
        description: Its upper limit.
      - name: se
        data_type: double
        description: The forecast's standard error, as a count.
      - name: share
        data_type: double
        description: The forecast over `total`.
      - name: rate
        data_type: double
        description: >-
          For deaths at .08+ in a state with vehicle miles: those of this year and the two before,
          NHTSA's or forecast, per 100 million miles.
      - name: rate_low
        data_type: double
        description: The lower limit of that rate's forecast.
      - name: rate_high
        data_type: double
        description: Its upper limit.
      - name: rate_years
        data_type: integer
        description: How many of those three years the input has, whole and with miles.
      - name: chance_low
        data_type: double
        description: The chance that NHTSA's `rate` is in the low range for grants.
      - name: chance_mid
        data_type: double
        description: That it is in the middle range.
      - name: chance_high
        data_type: double
        description: That it is in the high range.
      - name: method
        data_type: varchar
        description: Always `forecast`.
      - name: is_preferred
        data_type: boolean
        description: Always false.
      - name: reference_years
        data_type: varchar
        description: The years whose `miper` it is forecast from.
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: That this is a forecast, and then any doubts about the input.

  - name: alcohol_national_forecasts
    description: >-
      `alcohol_forecasts` for the 50 states and DC together, or for those of them in `states`.
    config: *config
    data_tests: *tests
    columns: *columns
