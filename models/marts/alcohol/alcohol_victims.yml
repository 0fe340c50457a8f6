models:
  - name: alcohol_victims
    description: >-
      One row per year, state and role: who died in crashes with a driver at .08+, by the
      preferred method. It has the years of the breakdowns of `alcohol_fact_sheet`.
    config: &config
      contract: {enforced: true}
    data_tests: &tests
      - grain:
          arguments:
            columns: [year, area, state, role]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - count between 0 and total + 1e-9
              - children between 0 and count + 1e-9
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
      - name: role
        data_type: varchar
        description: >-
          `impaired_driver`, `their_passenger`, `other_occupant` (anyone in a vehicle whose driver
          was under .08) or `nonoccupant`.
      - name: label
        data_type: varchar
        description: '{{ doc("alcohol_label") }}'
      - name: category_order
        data_type: integer
        description: '{{ doc("alcohol_category_order") }}'
      - name: total
        data_type: double
        description: All deaths in such crashes, as the mean over imputations.
      - name: count
        data_type: double
        description: Those of the role.
      - name: count_low
        data_type: double
        description: '{{ doc("alcohol_count_low") }}'
      - name: count_high
        data_type: double
        description: '{{ doc("alcohol_count_high") }}'
      - name: share
        data_type: double
        description: >-
          The mean of the imputations' shares, 0 to 1; null if one of them has no such death.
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
      - name: children
        data_type: double
        description: Those of `count` who were 14 or younger.
      - name: children_low
        data_type: double
        description: Its lower limit; null if no child died in such a crash.
      - name: children_high
        data_type: double
        description: Its upper limit.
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

  - name: alcohol_national_victims
    description: >-
      `alcohol_victims` for the 50 states and DC together, or for those of them in `states`.
    config: *config
    data_tests: *tests
    columns: *columns
