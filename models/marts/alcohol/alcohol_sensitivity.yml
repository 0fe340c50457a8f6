models:
  - name: alcohol_sensitivity
    description: >-
      One row per year, headline population, band and factor of `sensitivity_odds`: the national
      share if the untested had that multiple of the odds of drinking that the model gives them. A
      factor of 1 gives the `glom` figure of `alcohol_estimates`.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            may_be_empty: ref('int_alcohol__covariates')
            columns: [year, area, population, band, odds_factor]
      - every_row:
          arguments:
            may_be_empty: ref('int_alcohol__covariates')
            conditions:
              - share between none_drank_share - 1e-12 and all_drank_share + 1e-12
              - low <= high and se >= 0
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: population
        data_type: varchar
        description: >-
          `drivers`, `fatalities` (by the crash's highest BAC) or `fatalities_by_driver_bac`.
      - name: band
        data_type: varchar
        description: >-
          `.01+`, or a threshold and above, such as `.08+`.
      - name: odds_factor
        data_type: double
        description: >-
          The factor on each untested person's odds of a positive BAC. Levels are not shifted.
      - name: total
        data_type: bigint
        description: The size of the population.
      - name: count
        data_type: double
        description: How many of them are in the band, averaged over the imputations.
      - name: share
        data_type: double
        description: The count as a share of the total.
      - name: se
        data_type: double
        description: '{{ doc("alcohol_se") }}'
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: none_drank_share
        data_type: double
        description: >-
          The lowest share possible, if no untested person drank. The same for every factor.
      - name: all_drank_share
        data_type: double
        description: >-
          The highest share possible, if every untested person of 12 or more was in the band. The
          same for every factor.
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'

unit_tests:
  - name: the_bounds_take_none_and_all_of_the_untested_as_drinking
    model: alcohol_sensitivity
    given:
      - input: ref('int_alcohol__shifted_sums')
        format: csv
        rows: |
          year,area,population,band,odds_factor,band_weight,total_weight,known_weight,possible_weight
          2001,US,drivers,.08+,1,2,8,1,6
          2001,US,drivers,.08+,1,4,8,1,6
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method
          2001,US,all,glom
    expect:
      format: csv
      rows: |
        share,none_drank_share,all_drank_share
        0.375,0.125,0.75
