models:
  - name: safety_measures
    description: >-
      One row per state (`all` for the nation), year and core performance measure. A measure that a
      year's inputs cannot give has no row. A target's year always has one, even if it is still to come.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, state, measure]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - coalesce(value, target) >= 0
              - (target is null) = (target_status is null)
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: state
        data_type: varchar
        description: >-
          The postal code, or `all` for the nation, or those of its states in `states`.
          Leave `all` out of a sum.
      - name: measure
        data_type: varchar
        description: >-
          `fatalities`, `serious_injuries`, `fatality_rate`, `rural_fatality_rate`,
          `urban_fatality_rate`, `unrestrained`, `alcohol_impaired`, `speeding`, `motorcyclists`,
          `unhelmeted`, `young_drivers`, `pedestrians` or `bicyclists`.
      - name: number
        data_type: varchar
        description: Its number in NHTSA's list, such as C-5.
      - name: label
        data_type: varchar
        description: Its name in words.
      - name: measure_order
        data_type: integer
        description: Its place in that list.
      - name: is_rate
        data_type: boolean
        description: Whether it is a rate per 100 million vehicle miles, which cannot be summed.
      - name: value
        data_type: double
        description: The year's count or rate.
      - name: low
        data_type: double
        description: >-
          The lower confidence limit, for comparing years or states. It allows for chance, although
          every count but `alcohol_impaired` is exact.
      - name: high
        data_type: double
        description: The upper limit.
      - name: is_reliable
        data_type: boolean
        description: False for a rate of under 30 fatalities, or an imprecise `alcohol_impaired`.
      - name: percent_change
        data_type: double
        description: The change from the year before, in percent.
      - name: is_change_significant
        data_type: boolean
        description: >-
          Whether that change is statistically significant. Null if either year has too few people
          for the test.
      - name: average_5_years
        data_type: double
        description: >-
          The mean of this year's value and those of the four before it, if all are whole.
      - name: average_5_years_low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: average_5_years_high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: per_100k_people
        data_type: double
        description: A count per 100,000 residents of all ages. It needs `population_path`.
      - name: next_year_projection
        data_type: double
        description: '{{ doc("alcohol_performance_next_year_projection") }}'
      - name: next_year_low
        data_type: double
        description: '{{ doc("alcohol_performance_next_year_low") }}'
      - name: next_year_high
        data_type: double
        description: '{{ doc("alcohol_performance_next_year_high") }}'
      - name: is_rising
        data_type: boolean
        description: '{{ doc("alcohol_is_rising") }}'
      - name: target
        data_type: double
        description: The target for this year, from `performance_targets`.
      - name: target_for
        data_type: varchar
        description: Whether it is a target for `value` or for `average_5_years`.
      - name: target_compared_with
        data_type: double
        description: >-
          That figure if it is known, and otherwise its projection from the latest five years.
      - name: target_status
        data_type: varchar
        description: >-
          `met` or `missed`; by the projection, `on track` or `not on track`; or `not known`.
      - name: is_on_track
        data_type: boolean
        description: True if the target is met or on track.
      - name: method
        data_type: varchar
        description: For `alcohol_impaired`, whose imputations it uses; otherwise `none`.
      - name: year_status
        data_type: varchar
        description: '{{ doc("alcohol_year_status") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
