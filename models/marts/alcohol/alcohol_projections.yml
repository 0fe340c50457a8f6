models:
  - name: alcohol_projections
    description: >-
      One row per state, measure and year, for the five years after the state's last whole one:
      deaths with a driver at .08+, if the straight line through its last five years goes on.
    config: &config
      contract: {enforced: true}
    data_tests: &tests
      - grain:
          arguments:
            columns: [year, area, state, measure]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - low <= projection and projection <= high
    columns: &columns
      - name: year
        data_type: integer
        description: The year projected.
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: state
        data_type: varchar
        description: The state's postal code; `all` in the national table.
      - name: measure
        data_type: varchar
        description: >-
          `impaired_deaths` in that year, or the `average_5_years` that ends with it.
      - name: first_year
        data_type: integer
        description: The first year of the line.
      - name: last_year
        data_type: integer
        description: Its last.
      - name: slope
        data_type: double
        description: Its rise in deaths per year.
      - name: projection
        data_type: double
        description: The projected figure.
      - name: low
        data_type: double
        description: '{{ doc("alcohol_performance_next_year_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_performance_next_year_high") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
      - name: current_level
        data_type: double
        description: The same figure in `last_year`.
      - name: is_rising
        data_type: boolean
        description: '{{ doc("alcohol_is_rising") }}'

  - name: alcohol_national_projections
    description: >-
      `alcohol_projections` for the 50 states and DC together, or for those of them in `states`.
    config: *config
    data_tests: *tests
    columns: *columns
