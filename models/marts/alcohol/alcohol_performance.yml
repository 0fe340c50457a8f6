models:
  - name: alcohol_performance
    description: >-
      One row per state and year: the Highway Safety Plan's measure C-5, with its averages, trend
      and rates, by each year's preferred method.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, state]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - impaired_deaths between 0 and deaths or lacks_police_drinking
              - (rate_range is null) = (rate_3_years is null)
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: state
        data_type: varchar
        description: The postal code.
      - name: deaths
        data_type: bigint
        description: '{{ doc("alcohol_performance_deaths") }}'
      - name: impaired_deaths
        data_type: double
        description: '{{ doc("alcohol_performance_impaired_deaths") }}'
      - name: impaired_low
        data_type: double
        description: '{{ doc("alcohol_count_low") }}'
      - name: impaired_high
        data_type: double
        description: '{{ doc("alcohol_count_high") }}'
      - name: share
        data_type: double
        description: '{{ doc("alcohol_performance_share") }}'
      - name: is_reliable
        data_type: boolean
        description: '{{ doc("alcohol_is_reliable") }}'
      - name: percent_change
        data_type: double
        description: '{{ doc("alcohol_performance_percent_change") }}'
      - name: is_change_significant
        data_type: boolean
        description: '{{ doc("alcohol_performance_is_change_significant") }}'
      - name: average_3_years
        data_type: double
        description: '{{ doc("alcohol_performance_average_3_years") }}'
      - name: average_3_years_low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: average_3_years_high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: average_3_years_percent_change
        data_type: double
        description: '{{ doc("alcohol_performance_average_3_years_percent_change") }}'
      - name: average_5_years
        data_type: double
        description: '{{ doc("alcohol_performance_average_5_years") }}'
      - name: average_5_years_low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: average_5_years_high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: average_5_years_percent_change
        data_type: double
        description: '{{ doc("alcohol_performance_average_3_years_percent_change") }}'
      - name: next_year_projection
        data_type: double
        description: '{{ doc("alcohol_performance_next_year_projection") }}'
      - name: next_year_low
        data_type: double
        description: '{{ doc("alcohol_performance_next_year_low") }}'
      - name: next_year_high
        data_type: double
        description: '{{ doc("alcohol_performance_next_year_high") }}'
      - name: vehicle_miles
        data_type: double
        description: '{{ doc("alcohol_performance_vehicle_miles") }}'
      - name: rate
        data_type: double
        description: '{{ doc("alcohol_performance_rate") }}'
      - name: rate_low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: rate_high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: rate_3_years
        data_type: double
        description: '{{ doc("alcohol_performance_rate_3_years") }}'
      - name: rate_3_years_low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: rate_3_years_high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: rate_range
        data_type: varchar
        description: >-
          By `rate_3_years`, unrounded, as in 23 USC 405(d)(7): `low` at 0.30 or less, `high` at
          0.60 or more, else `mid`.
      - name: method
        data_type: varchar
        description: '{{ doc("alcohol_preferred_method") }}'
      - name: lacks_police_drinking
        data_type: boolean
        description: '{{ doc("alcohol_record_lacks") }}'
      - name: year_status
        data_type: varchar
        description: '{{ doc("alcohol_year_status") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: count_warning
        data_type: varchar
        description: '{{ doc("alcohol_performance_count_warning") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_performance_warning") }}'
