models:
  - name: alcohol_fact_sheet
    description: >-
      One row per year, state, population, category and band of NHTSA's yearly fact sheets, by the
      preferred method. Totals are of every year. Breakdowns are of the latest year of the setting
      `state`, and the one that starts its ten. Choose one population, breakdown and band
      before you add rows.
    config: &config
      contract: {enforced: true}
    data_tests: &tests
      - grain:
          arguments:
            columns: [year, area, state, population, breakdown, category, band]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - count between 0 and total and low <= share and share <= high
              - label is not null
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
          `fatalities_by_driver_bac`, or `drivers` in fatal crashes.
      - name: breakdown
        data_type: varchar
        description: >-
          `total`, `age`, `sex`, `month`, `time_of_day`, `week_part`, `crash_type` or `rural_urban`;
          for drivers also `vehicle_type`, `prior_dwi` and `survival`.
      - name: category
        data_type: varchar
        description: >-
          The breakdown's value, such as `under_15` or the month's number; `all` for the total.
      - name: label
        data_type: varchar
        description: '{{ doc("alcohol_label") }}'
      - name: category_order
        data_type: integer
        description: '{{ doc("alcohol_category_order") }}'
      - name: band
        data_type: varchar
        description: >-
          `.00`, `.01-.07`, `.08+`, `.15+` or `.01+`, whatever `bac_thresholds` says.
      - name: total
        data_type: bigint
        description: The deaths or drivers of the category.
      - name: count
        data_type: double
        description: Those in the band, as the mean over imputations.
      - name: count_low
        data_type: double
        description: '{{ doc("alcohol_count_low") }}'
      - name: count_high
        data_type: double
        description: '{{ doc("alcohol_count_high") }}'
      - name: share
        data_type: double
        description: Count over total, 0 to 1.
      - name: se
        data_type: double
        description: '{{ doc("alcohol_se") }}'
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: wilson_low
        data_type: double
        description: '{{ doc("alcohol_wilson_low") }}'
      - name: wilson_high
        data_type: double
        description: '{{ doc("alcohol_wilson_high") }}'
      - name: is_reliable
        data_type: boolean
        description: '{{ doc("alcohol_is_reliable") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("alcohol_preferred_method") }}'
      - name: year_status
        data_type: varchar
        description: '{{ doc("alcohol_year_status") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'

  - name: alcohol_national_fact_sheet
    description: >-
      `alcohol_fact_sheet` for the 50 states and DC together, or for those of them in `states`.
    config: *config
    data_tests: *tests
    columns: *columns
