models:
  - name: alcohol_counties
    description: >-
      One row per county with a death in its state's latest five years: those with a driver at .08+,
      by each year's preferred method. Crashes of an unknown county have a row too, so the rows add
      up to the state.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [area, state, county_name, "coalesce(county_fips, state)"]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - count between 0 and total
              - low <= smoothed_share and smoothed_share <= high
    columns:
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: state
        data_type: varchar
        description: The postal code.
      - name: county_fips
        data_type: varchar
        description: '{{ doc("alcohol_county_fips") }}'
      - name: county_name
        data_type: varchar
        description: '{{ doc("alcohol_county_name") }}'
      - name: first_year
        data_type: integer
        description: The first year pooled.
      - name: year
        data_type: integer
        description: The last.
      - name: years
        data_type: integer
        description: How many were pooled. A year without counties or preferred BACs is not.
      - name: total
        data_type: bigint
        description: All deaths in those years.
      - name: count
        data_type: double
        description: Those in crashes with a driver at .08+.
      - name: count_low
        data_type: double
        description: '{{ doc("alcohol_count_low") }}'
      - name: count_high
        data_type: double
        description: '{{ doc("alcohol_count_high") }}'
      - name: smoothed_share
        data_type: double
        description: >-
          The share to quote and rank by: the county's, drawn toward its state's. 0 to 1.
      - name: se
        data_type: double
        description: The standard error of `smoothed_share`.
      - name: low
        data_type: double
        description: Its lower limit.
      - name: high
        data_type: double
        description: Its upper limit.
      - name: state_share
        data_type: double
        description: The state's share in those years.
      - name: differs_from_state
        data_type: boolean
        description: Whether the state's share is outside the limits.
      - name: rank
        data_type: integer
        description: >-
          By `smoothed_share` within the state, from the highest. Null for the unknown county.
      - name: own_weight
        data_type: double
        description: >-
          The part of the county's own gap from the state that `smoothed_share` keeps, 0 to 1.
      - name: share
        data_type: double
        description: The raw share, count over total.
      - name: is_reliable
        data_type: boolean
        description: False if the county has too few deaths for its raw `share`.
      - name: method
        data_type: varchar
        description: >-
          `published`, `glom`, or `glom+published` if the years differ.
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
      - name: population
        data_type: double
        description: >-
          Its mean population in those years. It needs the Census Bureau's estimates for each, in
          `population_path`.
      - name: fatalities_per_100k_people
        data_type: double
        description: >-
          `total` for an average year, per 100,000 residents. Those killed need not be residents, so
          a small county on a highway can have a very high rate.
      - name: impaired_per_100k_people
        data_type: double
        description: The same for `count`.
      - name: impaired_per_100k_low
        data_type: double
        description: Its lower limit.
      - name: impaired_per_100k_high
        data_type: double
        description: Its upper limit.
