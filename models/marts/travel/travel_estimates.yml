models:
  - name: travel_estimates
    description: >-
      One row per figure, with its standard error. Its rows overlap, so never sum them: BI tools
      should use `travel_trip_facts`. Filter on one method (or on `is_preferred`),
      days, measure and breakdown. A breakdown of your own by another column adds that column. The
      contract is enforced unless one does.
    config:
      contract:
        enforced: "{{ (not var('travel_breakdowns')) | as_bool }}"
      post_hook: "{{ describe_other_columns('A category of your own breakdown, or `all`.') }}"
    data_tests:
      - travel_estimates_grain
      - every_row:
          arguments:
            conditions:
              - n > 0 and estimate is not null or estimate = 0
              - se is null or low <= estimate and estimate <= high
    columns:
      - name: method
        data_type: varchar
        description: '{{ doc("travel_method") }}'
      - name: days
        data_type: integer
        description: '{{ doc("travel_days") }}'
      - name: measure
        data_type: varchar
        description: >-
          What is estimated: `households`, `vehicles`, `persons`, `workers`, `drivers`,
          `person_trips`, `person_miles`, `vehicle_trips`, `vehicle_miles`, `trips_per_person_day`,
          `miles_per_person_day`, `miles_per_trip`, `trip_share` (a mode's or purpose's share of the trips that have one), `household_vehicles` (the rows of
          `travel_vehicles`), `vehicle_annual_miles`, or one of your own. Totals over trips are for a
          year, or a day with the setting `trip_weights_per`.
      - name: breakdown
        data_type: varchar
        description: >-
          The split: `total`, or category columns joined by `+` in alphabetical order.
      - name: stratum
        data_type: varchar
        description: '{{ doc("travel_stratum") }}'
      - name: sex
        data_type: varchar
        description: The person's sex; `all` outside the breakdown.
      - name: age_group
        data_type: varchar
        description: The person's age group; `all` outside the breakdown.
      - name: purpose
        data_type: varchar
        description: The trip's purpose; `all` outside the breakdown.
      - name: mode
        data_type: varchar
        description: The trip's mode; `all` outside the breakdown.
      - name: vehicle_type
        data_type: varchar
        description: The type of the vehicle, or of the trip's; `all` outside the breakdown.
      - name: n
        data_type: bigint
        description: The sample's records behind the figure.
      - name: estimate
        data_type: double
        description: The figure, in units.
      - name: se
        data_type: double
        description: >-
          The standard error from the replicates that came with the survey, if any did. Otherwise it
          is Taylor's, with households as clusters, which takes the weights as fixed.
      - name: moe
        data_type: double
        description: >-
          The margin of error: the standard error of `interval_method` times Student's t on `df`
          degrees of freedom, to three decimals. That is 1.96 at 95% in a large survey.
      - name: low
        data_type: double
        description: The estimate less `moe`, but not under 0.
      - name: high
        data_type: double
        description: The estimate plus `moe`; for a share, at most 1.
      - name: replicate_se
        data_type: double
        description: >-
          The bootstrap standard error, which allows for raking and trimming. Null without the
          setting `replicates`; for `published`, from the replicates that came with the survey.
      - name: approximate_se
        data_type: double
        description: >-
          The plan's shortcut, from the unequal weighting effect. Approximate, as it ignores
          clustering. Null for totals over trips, and for a count of the whole population.
      - name: design_effect
        data_type: double
        description: >-
          Taylor's variance over that of a simple random sample of as many records. Null where
          `approximate_se` is.
      - name: clusters
        data_type: bigint
        description: The sample's households behind the figure.
      - name: is_reliable
        data_type: boolean
        description: >-
          False if fewer than 30 households are behind the figure, or its error is 0 or over 30% of it.
          One that the targets fix has no replicate error, and is judged by Taylor's.
      - name: is_preferred
        data_type: boolean
        description: True for the figure to quote, which is the published one if there is one.
      - name: warning
        data_type: varchar
        description: >-
          Null if all is well; else a few words for each doubt about the input that bears on the
          figure, and on the days and people that it covers, unless those are all. `input_notes` has them in full.
      - name: interval_method
        data_type: varchar
        description: >-
          The error that `moe`, the limits and `is_reliable` use: `replicates` if the figure's weights
          came with any, else `taylor`. The setting `intervals` can ask for either.
      - name: sort_key
        data_type: varchar
        description: '{{ doc("sort_key") }}'
      - name: df
        data_type: double
        description: >-
          The degrees of freedom of the interval: the design's clusters less its strata, or one less
          than the replicates. Roadtally's own replicates have the smaller of the two.
