models:
  - name: alcohol_methods
    description: >-
      One row per year, population, place and band: each method's share side by side, with the share
      of results that were missing.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            may_be_empty: ref('int_alcohol__bac_counts')
            columns: [year, area, population, breakdown, state, band]
      - every_row:
          arguments:
            may_be_empty: ref('int_alcohol__bac_counts')
            conditions:
              - coalesce(glom_share, published_share) between 0 and 1 and untested_share between 0 and 1
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: population
        data_type: varchar
        description: '{{ doc("alcohol_population") }}'
      - name: breakdown
        data_type: varchar
        description: '{{ doc("alcohol_state_breakdown") }}'
      - name: state
        data_type: varchar
        description: '{{ doc("alcohol_state") }}'
      - name: band
        data_type: varchar
        description: '{{ doc("alcohol_band") }}'
      - name: untested_share
        data_type: double
        description: '{{ doc("alcohol_untested_share") }}'
      - name: glom_share
        data_type: double
        description: The share by Roadtally's imputations.
      - name: published_share
        data_type: double
        description: The share by NHTSA's imputations; null if they were not supplied.
      - name: discriminant_share
        data_type: double
        description: The share by the 1986 method; null at thresholds other than .01 and .10.
      - name: lacks_police_drinking
        data_type: boolean
        description: '{{ doc("alcohol_lacks_police_drinking") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
      - name: emulated_share
        data_type: double
        description: Roadtally's estimate of NHTSA's share, in a year that is emulated; else null.
