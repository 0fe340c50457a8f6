models:
  - name: alcohol_estimates
    description: >-
      One row per figure: the count and share of a population in a band of BAC, pooled over
      imputations. Its rows overlap, so never sum them: BI tools should use `alcohol_death_facts` and
      `alcohol_driver_facts`. Filter on one method (or on `is_preferred`), population, breakdown and band. A
      breakdown of your own by another column adds that column. The contract is enforced unless you
      have breakdowns of your own.
    config:
      contract:
        enforced: "{{ (not var('alcohol_breakdowns')) | as_bool }}"
      post_hook: "{{ describe_other_columns('A category of the setting alcohol_breakdowns.') }}"
    data_tests:
      - alcohol_estimates_grain:
          arguments:
            may_be_empty: ref('int_alcohol__bac_counts')
      - every_row:
          arguments:
            may_be_empty: ref('int_alcohol__bac_counts')
            conditions:
              - total > 0 and share between 0 and 1
              - method = 'discriminant' or low <= share and share <= high and imputation_se <= se
              - method = 'discriminant' or wilson_low <= share and share <= wilson_high
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("alcohol_method") }}'
      - name: population
        data_type: varchar
        description: '{{ doc("alcohol_population") }}'
      - name: breakdown
        data_type: varchar
        description: >-
          The split: `total`, or category columns joined by `+` in alphabetical order. Its groups
          add up to the total, except with `prior_record`. One by county or city is by state too.
      - name: state
        data_type: varchar
        description: '{{ doc("alcohol_state") }}'
      - name: sex
        data_type: varchar
        description: '{{ doc("alcohol_sex") }}'
      - name: vehicle_type
        data_type: varchar
        description: '{{ doc("alcohol_vehicle_type") }}'
      - name: age_group
        data_type: varchar
        description: '{{ doc("alcohol_age_group") }}'
      - name: time_of_day
        data_type: varchar
        description: '{{ doc("alcohol_time_of_day") }}'
      - name: crash_type
        data_type: varchar
        description: '{{ doc("alcohol_crash_type") }}'
      - name: week_part
        data_type: varchar
        description: '{{ doc("alcohol_week_part") }}'
      - name: prior_record
        data_type: varchar
        description: >-
          `crash`, `dwi`, `speeding`, `suspension`, `none` or `unknown`; `all` outside the
          breakdown. A driver counts under each kind of record that they have.
      - name: person_type
        data_type: varchar
        description: '{{ doc("alcohol_person_type") }}'
      - name: band
        data_type: varchar
        description: '{{ doc("alcohol_band") }}'
      - name: total
        data_type: bigint
        description: The crashes, deaths or people in the group, whatever their BAC.
      - name: count
        data_type: double
        description: >-
          How many of them are in the band: the mean over imputations.
      - name: count_se
        data_type: double
        description: The standard error of `count`, which allows for the total varying too.
      - name: share
        data_type: double
        description: >-
          `count` over `total`, 0 to 1.
      - name: se
        data_type: double
        description: '{{ doc("alcohol_se") }}'
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: df
        data_type: double
        description: '{{ doc("alcohol_df") }}'
      - name: wilson_low
        data_type: double
        description: '{{ doc("alcohol_wilson_low") }}'
      - name: wilson_high
        data_type: double
        description: '{{ doc("alcohol_wilson_high") }}'
      - name: is_reliable
        data_type: boolean
        description: '{{ doc("alcohol_is_reliable") }}'
      - name: imputation_se
        data_type: double
        description: '{{ doc("alcohol_imputation_se") }}'
      - name: imputation_low
        data_type: double
        description: The lower limit of the t interval on `imputation_se`.
      - name: imputation_high
        data_type: double
        description: The upper limit of the t interval on `imputation_se`.
      - name: missing_information
        data_type: double
        description: '{{ doc("alcohol_missing_information") }}'
      - name: monte_carlo_se
        data_type: double
        description: How much `share` would move with another seed. More imputations shrink it.
      - name: untested_share
        data_type: double
        description: '{{ doc("alcohol_untested_share") }}'
      - name: lacks_police_drinking
        data_type: boolean
        description: '{{ doc("alcohol_lacks_police_drinking") }}'
      - name: is_preferred
        data_type: boolean
        description: '{{ doc("alcohol_is_preferred") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
      - name: count_low
        data_type: double
        description: '{{ doc("alcohol_count_low") }}'
      - name: count_high
        data_type: double
        description: '{{ doc("alcohol_count_high") }}'
      - name: sort_key
        data_type: varchar
        description: '{{ doc("sort_key") }}'
      - name: whose_bac
        data_type: varchar
        description: >-
          Whose BAC `band` is, in words: each person's own, or the highest in their crash.
