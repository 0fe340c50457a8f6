models:
  - name: alcohol_comparisons
    description: >-
      One row per state, year, population and band: the state's rank, and its share against that of
      all the other states together, by the year's preferred method. Puerto Rico has no row, and nor
      has a year of one state.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, population, state, band]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - abs(share - rest_share - difference) < 1e-9
              - rank between 1 and ranked
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: method
        data_type: varchar
        description: >-
          Whose imputations are preferred in the year: `published` (NHTSA's) or `glom`
          (Roadtally's).
      - name: population
        data_type: varchar
        description: >-
          `drivers`, or `fatalities_by_driver_bac` for deaths by the crash's highest driver BAC.
      - name: state
        data_type: varchar
        description: The postal code.
      - name: band
        data_type: varchar
        description: >-
          `.01+`, `.15+`, or a threshold and above, such as `.08+`.
      - name: share
        data_type: double
        description: The state's share in the band, 0 to 1.
      - name: rest_share
        data_type: double
        description: That of the other states together.
      - name: difference
        data_type: double
        description: >-
          `share` less `rest_share`.
      - name: se
        data_type: double
        description: The standard error of the difference, by Rubin's rules.
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: is_reliable
        data_type: boolean
        description: False if either share is not, by the rule of `alcohol_estimates`.
      - name: is_significant
        data_type: boolean
        description: >-
          True if the interval leaves out zero; null where `is_reliable` is false. It makes no
          allowance for looking at many rows.
      - name: rank
        data_type: bigint
        description: By `share`, from the highest. Equal shares have one rank.
      - name: ranked
        data_type: bigint
        description: How many states are ranked.
      - name: lacks_police_drinking
        data_type: boolean
        description: '{{ doc("alcohol_lacks_police_drinking") }}'
      - name: states
        data_type: varchar
        description: The state and the others, written as in `alcohol_estimates`.
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
